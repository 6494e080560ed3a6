#include <iostream>
#include <set>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

Exit run_check(const Arguments& arguments) {
  const Output output(arguments, arguments.all("FILE"), OutputFormat::svg);
  output.require_pictures();
  const std::set<Claim> chosen = chosen_by_only<Claim>(arguments);
  const std::string& file = arguments.all("FILE").front();
  Contents contents = load_contents(file, limits_from(arguments));
  const bool contradicts_itself = !contents.contradictions.empty();
  const Model model = model_with_progress(file, std::move(contents), limits_from(arguments));

  // The JSON object always has the dimension and the rank, whichever verdicts it has.
  const bool only_for_figures = arguments.has("--json") && !chosen.contains(Claim::dimension);
  std::vector<Claim> claims(chosen.begin(), chosen.end());
  if (only_for_figures) claims.push_back(Claim::dimension);
  Report report = check_with_progress(model.space, claims);
  if (only_for_figures) report.verdicts.erase(Claim::dimension);
  const Exit status = output.deliver(model.space, report);
  if (!contradicts_itself) return status;
  std::cerr << "eglr: " << input_name(file)
            << ": the element list contradicts the lines or functions\n";
  return Exit::claim_fails;
}

}  // namespace

Command check_command() {
  return {"check",
          "Decide the paper's claims on a mesh, exactly",
          {model_option("FILE"),
           only_option(),
           json_option(),
           {"-o,--output", "PICTURE", "Draw the mesh, with the first witness", Option::Times::any},
           max_boxes_option()},
          "  eglr check mesh.json\n"
          "  eglr check surface.lr --only n2s,independence\n"
          "  eglr check examples/dependent.json --only independence -o relation.svg",
          run_check};
}

}  // namespace eglr::cli
