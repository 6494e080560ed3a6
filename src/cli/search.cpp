#include <fmt/format.h>

#include <climits>
#include <iostream>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "cli/volume_values.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

template <std::size_t Axes>
BasicSequence<Axes> start_from(const Arguments& arguments, const BasicContents<Axes>& contents) {
  const std::string name = input_name(arguments.all("FILE").front());
  const auto* sequence = std::get_if<0>(&contents.document);
  if (sequence == nullptr) throw InputError(name + ": expected a sequence, not a mesh");
  BasicSequence<Axes> start = *sequence;
  start.settings = settings_from(arguments, start.settings);
  // The search would meet the same faults, but could not name the file.
  at_place(name, [&] {
    require_explorable(start.settings);
    if (start.settings.strategy != Strategy::eg) throw InputError("a search is of the strategy eg");
    refine(start);
  });
  return start;
}

template <std::size_t Axes>
Exit search_from(const Arguments& arguments, BasicSequence<Axes> start) {
  const auto marks = arguments.get("--marks", between(0, INT_MAX));
  if (!marks && !arguments.has("--seconds")) throw InputError("give --marks or --seconds, or both");
  const unsigned jobs = jobs_from(arguments);
  const StopSign stop(arguments);
  const BasicSearch<Axes> search{std::move(start), claims_from(arguments),
                                 writable_folder_from(arguments).path,
                                 arguments.has("FILE") ? arguments.all("FILE").front() : ""};
  if (arguments.has("-o")) make_folder(search.folder);

  std::optional<Progress> progress(std::in_place);
  const BasicExploration<Axes> seen =
      run_search(search, marks.value_or(INT_MAX), jobs, [&](const BasicExploration<Axes>& so_far) {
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

Exit run_search_command(const Arguments& arguments) {
  if (!arguments.has("FILE")) {
    return runs_in_volumes(arguments)
               ? search_from<3>(arguments, {settings_from(arguments, volumes::Settings())})
               : search_from<2>(arguments, {settings_from(arguments, Settings())});
  }
  warn_of_no_effect(arguments, {"--volumes"}, "with a file");
  return std::visit(
      [&]<std::size_t Axes>(const BasicContents<Axes>& contents) {
        return search_from<Axes>(arguments, start_from(arguments, contents));
      },
      load_contents(arguments.all("FILE").front(), {}));
}

}  // namespace

Command search_command() {
  return {"search",
          "Check every mesh that a few single marks can make",
          {{"FILE", "FILE", "A sequence to start from (default: the unit square)"},
           {"--marks", "K", "Go as far as this many marks"},
           seconds_option(),
           degree_option(),
           {"--volumes", "", "Start from the unit cube, as three degrees do"},
           variant_option(),
           grader_option(),
           only_option(),
           jobs_option(),
           json_option(),
           {"-o,--output", "DIR", "Save the failures here (default eglr-findings/)"}},
          "  eglr search --degree 1 --marks 7\n"
          "  eglr search --degree 1,1,1 --marks 6\n"
          "  eglr search --degree 2,1 --grader printed --only a2 --seconds 600",
          run_search_command};
}

}  // namespace eglr::cli
