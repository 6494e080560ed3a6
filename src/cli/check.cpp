#include <set>

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

std::set<Claim> chosen_claims(const Arguments& arguments) {
  if (!arguments.has("--only")) return {all_claims.begin(), all_claims.end()};
  std::set<Claim> claims;
  for (const std::string& list : arguments.all("--only")) {
    for (const std::string_view name : split_list(list)) {
      claims.insert(at_place("--only", [&] { return from_name<Claim>(name); }));
    }
  }
  return claims;
}

Exit run_check(const Arguments& arguments) {
  const Output output(arguments, arguments.all("FILE"), OutputFormat::svg);
  output.require_pictures();
  const std::set<Claim> chosen = chosen_claims(arguments);
  const Space space = load_space(arguments.all("FILE").front(), limits_from(arguments));

  // The JSON object always has the dimension and the rank, whichever verdicts it has.
  const bool only_for_figures = arguments.has("--json") && !chosen.contains(Claim::dimension);
  std::vector<Claim> claims(chosen.begin(), chosen.end());
  if (only_for_figures) claims.push_back(Claim::dimension);
  Report report = check_with_progress(space, claims);
  if (only_for_figures) report.verdicts.erase(Claim::dimension);
  return output.deliver(space, report);
}

}  // namespace

Command check_command() {
  return {
      "check",
      "Decide the paper's claims on a mesh, exactly",
      {{"FILE", "FILE", "A mesh or a sequence, or - for standard input", Option::Times::required},
       {"--only", "NAME,...",
        "Some of basis, no-spurious-lines, n2s, cover, partition-of-unity,\n"
        "local-independence, independence, dimension, a1, a2, nesting",
        Option::Times::any},
       json_option(),
       {"-o,--output", "PICTURE", "Draw the mesh, with the first witness", Option::Times::any},
       max_boxes_option()},
      "  eglr check mesh.json\n"
      "  eglr check examples/dependent.json --only independence -o relation.svg",
      run_check};
}

}  // namespace eglr::cli
