#include <fmt/format.h>

#include <climits>
#include <iostream>

#include "cli/input.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

Sequence start_from(const Arguments& arguments) {
  if (!arguments.has("FILE")) return {settings_from(arguments, {})};
  const std::string& file = arguments.all("FILE").front();
  const Contents contents = of_same_kind<2>(file, load_contents(file, {}));
  const auto* sequence = std::get_if<Sequence>(&contents.document);
  if (sequence == nullptr) throw InputError(input_name(file) + ": expected a sequence, not a mesh");
  Sequence start{settings_from(arguments, sequence->settings), sequence->steps};
  // The search would meet the same faults, but could not name the file.
  at_place(input_name(file), [&] {
    require_explorable(start.settings.domain);
    refine(start);
  });
  return start;
}

Exit run_search_command(const Arguments& arguments) {
  Sequence start = start_from(arguments);
  const auto marks = arguments.get("--marks", between(0, INT_MAX));
  if (!marks && !arguments.has("--seconds")) throw InputError("give --marks or --seconds, or both");
  const unsigned jobs = jobs_from(arguments);
  const StopSign stop(arguments);
  const Search search{std::move(start), claims_from(arguments),
                      writable_folder_from(arguments).path,
                      arguments.has("FILE") ? arguments.all("FILE").front() : ""};
  if (arguments.has("-o")) make_folder(search.folder);

  std::optional<Progress> progress(std::in_place);
  const Exploration seen =
      run_search(search, marks.value_or(INT_MAX), jobs, [&](const Exploration& so_far) {
        progress->show(
            fmt::format("{} marks done, {} meshes", so_far.layers.size() - 1, so_far.meshes));
        return !stop.is_up();
      });
  progress.reset();
  if (arguments.has("--json")) {
    write_search_json(std::cout, search, seen);
  } else {
    std::cout << search_text(search, seen);
  }
  return seen.failures.empty() ? Exit::all_holds : Exit::claim_fails;
}

}  // namespace

Command search_command() {
  return {"search",
          "Check every mesh that a few single marks can make",
          {{"FILE", "FILE", "A sequence to start from (default: the unit square)"},
           {"--marks", "K", "Go as far as this many marks"},
           seconds_option(),
           degree_option(),
           variant_option(),
           grader_option(),
           only_option(),
           jobs_option(),
           json_option(),
           {"-o,--output", "DIR", "Save the failures here (default eglr-findings/)"}},
          "  eglr search --degree 1 --marks 7\n"
          "  eglr search --degree 2,1 --grader printed --only a2 --seconds 600",
          run_search_command};
}

}  // namespace eglr::cli
