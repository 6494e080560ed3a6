#include <fmt/format.h>
#include <fmt/ranges.h>

#include <climits>
#include <iostream>
#include <set>

#include "cli/input.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::cli {

namespace {

/// Where each kind of failure is saved.
struct FailureFiles {
  std::filesystem::path folder;
  Settings settings;
  std::filesystem::path input;

  [[nodiscard]] std::filesystem::path of(const std::string& name) const {
    const std::string stem =
        fmt::format("{}-{}-{}-degree{}{}-shortest", name_of(settings.grader), name,
                    name_of(settings.variant), settings.degree.x, settings.degree.y);
    // A search may start from the failure that an earlier one saved under this very name.
    std::error_code absent;
    const bool is_input = equivalent(input, folder / (stem + ".json"), absent);
    return folder / (stem + (is_input ? "-2.json" : ".json"));
  }
};

void print_exploration(const Exploration& seen, std::size_t given_steps, const FailureFiles& files,
                       bool as_json) {
  const std::size_t marks = seen.layers.size() - 1;
  if (as_json) {
    std::cout << fmt::format(R"({{"marks": {}, "layers": [{}], "meshes": {})", marks,
                             fmt::join(seen.layers, ", "), seen.meshes);
    write_json_records(std::cout, "failures", seen.failures, [&](const auto& failure) {
      return fmt::format(R"({{"fails": "{}", "marks": {}, "file": {}}})", failure.first,
                         failure.second.length() - given_steps,
                         json_string(files.of(failure.first).string()));
    });
    std::cout << "}\n";
    return;
  }
  std::cout << fmt::format("complete up to {} marks; {} meshes checked\nnew meshes by marks: {}\n",
                           marks, seen.meshes, fmt::join(seen.layers, " "));
  for (const auto& failure : seen.failures) {
    std::cout << fmt::format(
        "{} FAILS after {} marks, and no fewer:\n  {}\n", failure.first,
        failure.second.length() - given_steps,
        replay_command(files.of(failure.first), failure.first, Engines::reference));
  }
  if (seen.failures.empty()) std::cout << "every verdict holds\n";
}

Sequence start_from(const Arguments& arguments) {
  if (!arguments.has("FILE")) return {settings_from(arguments, {})};
  const std::string& file = arguments.all("FILE").front();
  const Contents contents = load_contents(file, {});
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

Exit run_search(const Arguments& arguments) {
  const Sequence start = start_from(arguments);
  const auto marks = arguments.get("--marks", between(0, INT_MAX));
  if (!marks && !arguments.has("--seconds")) throw InputError("give --marks or --seconds, or both");
  const std::vector<Claim> claims = claims_from(arguments);
  const unsigned jobs = jobs_from(arguments);
  const StopSign stop(arguments);
  const FailureFiles files{folder_from(arguments), start.settings,
                           arguments.has("FILE") ? arguments.all("FILE").front() : ""};

  std::set<std::string> saved;
  const auto save_new_failures = [&](const Exploration& so_far) {
    for (const auto& [name, sequence] : so_far.failures) {
      if (!saved.insert(name).second) continue;
      save_failure(files.of(name), sequence, name, Engines::reference);
    }
  };
  Exploration seen;
  {
    Progress progress;
    seen = explore(start, marks.value_or(INT_MAX), claims, jobs, [&](const Exploration& so_far) {
      progress.show(
          fmt::format("{} marks done, {} meshes", so_far.layers.size() - 1, so_far.meshes));
      save_new_failures(so_far);
      return !stop.is_up();
    });
  }
  save_new_failures(seen);
  print_exploration(seen, start.length(), files, arguments.has("--json"));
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
          run_search};
}

}  // namespace eglr::cli
