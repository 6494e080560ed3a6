#include <fmt/format.h>

#include <climits>
#include <iostream>
#include <set>

#include "cli/input.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/io/json_parser.hpp"
#include "eglr/io/json_text.hpp"
#include "eglr/search/evidence.hpp"
#include "eglr/search/exhaustive.hpp"

namespace eglr::cli {

namespace {

std::filesystem::path file_for(const std::filesystem::path& folder, const std::string& name,
                               const Settings& settings) {
  return folder / fmt::format("{}-{}-{}-degree{}{}-shortest.json", name_of(settings.grader), name,
                              name_of(settings.variant), settings.degree.x, settings.degree.y);
}

void print_exploration(const Exploration& seen, std::size_t given_steps,
                       const std::filesystem::path& folder, bool as_json) {
  const std::size_t marks = seen.layers.size() - 1;
  const auto file_of = [&](const auto& failure) {
    return file_for(folder, failure.first, failure.second.settings);
  };
  if (as_json) {
    std::cout << fmt::format(R"({{"marks": {}, "layers": [{}], "meshes": {})", marks,
                             fmt::join(seen.layers, ", "), seen.meshes);
    write_json_records(std::cout, "failures", seen.failures, [&](const auto& failure) {
      return fmt::format(R"({{"fails": "{}", "marks": {}, "file": {}}})", failure.first,
                         failure.second.length() - given_steps,
                         json_string(file_of(failure).string()));
    });
    std::cout << "}\n";
    return;
  }
  std::cout << fmt::format("complete up to {} marks; {} meshes checked\nnew meshes by marks: {}\n",
                           marks, seen.meshes, fmt::join(seen.layers, " "));
  for (const auto& failure : seen.failures) {
    std::cout << fmt::format("{} FAILS after {} marks, and no fewer:\n  {}\n", failure.first,
                             failure.second.length() - given_steps,
                             replay_command(file_of(failure), failure.first, Engines::reference));
  }
  if (seen.failures.empty()) std::cout << "every verdict holds\n";
}

Sequence start_from(const Arguments& arguments) {
  Sequence start;
  for (const std::string& file : arguments.all("FILE")) {
    const Contents contents = load_contents(file, {});
    const auto* sequence = std::get_if<Sequence>(&contents.document);
    if (sequence == nullptr)
      throw InputError(input_name(file) + ": expected a sequence, not a mesh");
    start = *sequence;
  }
  start.settings = settings_from(arguments, start.settings);
  return start;
}

Exit run_search(const Arguments& arguments) {
  const Sequence start = start_from(arguments);
  const auto marks = arguments.get("--marks", between(0, INT_MAX));
  if (!marks && !arguments.has("--seconds")) throw InputError("give --marks or --seconds, or both");
  const std::vector<Claim> claims = claims_from(arguments);
  const unsigned jobs = jobs_from(arguments);
  const StopSign stop(arguments);
  const std::filesystem::path folder = folder_from(arguments);

  std::set<std::string> saved;
  const auto save_new_failures = [&](const Exploration& so_far) {
    for (const auto& [name, sequence] : so_far.failures) {
      if (!saved.insert(name).second) continue;
      save_failure(file_for(folder, name, start.settings), sequence, name, Engines::reference);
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
  print_exploration(seen, start.length(), folder, arguments.has("--json"));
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
