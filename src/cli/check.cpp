#include <iostream>
#include <set>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/formats/start_json.hpp"

namespace eglr::cli {

namespace {

template <AnySpace S>
AnyReport report_on(const S& space, const std::set<Claim>& chosen, bool as_json) {
  // The JSON object has the dimension and the rank whichever verdicts it has, where they are cheap.
  const bool only_for_figures =
      as_json && !chosen.contains(Claim::dimension) && fits_version_1(space.mesh().degree());
  std::vector<Claim> claims(chosen.begin(), chosen.end());
  if (only_for_figures) claims.push_back(Claim::dimension);
  auto report = check_with_progress(space, claims);
  if (only_for_figures) report.verdicts.erase(Claim::dimension);
  return report;
}

Exit run_check(const Arguments& arguments) {
  const Output output = Output::of_pictures(arguments, arguments.all("FILE"));
  const std::set<Claim> chosen = chosen_by_only<Claim>(arguments);
  const std::string& file = arguments.all("FILE").front();
  bool contradicts_itself = false;
  std::vector<AnyModel> patches;
  std::vector<AnyReport> reports;
  const auto take = [&](auto& patch) {
    contradicts_itself = contradicts_itself || !patch.contradictions.empty();
    patch.control_points.reset();  // no verdict needs them, and they outweigh the space
    auto model = model_with_progress(file, std::move(patch), limits_from(arguments));
    reports.push_back(report_on(model.space, chosen, arguments.has("--json")));
    patches.emplace_back(std::move(model));
  };
  for (AnyContents& patch : load_patches(file, arguments)) std::visit(take, patch);
  const Exit status = output.deliver(patches, reports);
  if (!contradicts_itself) return status;
  std::cerr << "eglr: " << input_name(file)
            << ": the element list contradicts the lines or functions\n";
  return Exit::claim_fails;
}

}  // namespace

Command check_command() {
  return {"check", "Decide the paper's claims on a mesh, exactly",
          with_reading_options({model_option("FILE"),
                                only_option(),
                                json_option(),
                                {"-o,--output", "PICTURE", "Draw the mesh, with the first witness",
                                 Option::Times::any},
                                slice_option()},
                               look_options()),
          "  eglr check mesh.json\n"
          "  eglr check surface.lr --only n2s,independence\n"
          "  eglr check examples/dependent.json --only independence -o relation.svg",
          run_check};
}

}  // namespace eglr::cli
