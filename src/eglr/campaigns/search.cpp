#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/no_failure.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

std::filesystem::path Search::file_for(const std::string& failure) const {
  const Settings& settings = start.settings;
  const std::string stem =
      fmt::format("{}-{}-{}-degree{}{}-shortest", name_of(settings.grader), failure,
                  name_of(settings.variant), settings.degree.x, settings.degree.y);
  // A search may start from the failure that an earlier one saved under this very name.
  std::error_code absent;
  const bool is_input = equivalent(input, folder / (stem + ".json"), absent);
  return folder / (stem + (is_input ? "-2.json" : ".json"));
}

Exploration run_search(const Search& search, int max_marks, unsigned jobs,
                       const std::function<bool(const Exploration&)>& go_on) {
  require_writable_folder(search.folder);
  std::set<std::string> saved;
  const auto save_new_failures = [&](const Exploration& so_far) {
    for (const auto& [name, sequence] : so_far.failures) {
      if (!saved.insert(name).second) continue;
      save_failure(search.file_for(name), sequence, name, Engines::reference);
    }
  };
  Exploration seen =
      explore(search.start, max_marks, search.claims, jobs, [&](const Exploration& so_far) {
        save_new_failures(so_far);
        return !go_on || go_on(so_far);
      });
  save_new_failures(seen);
  return seen;
}

std::string search_text(const Search& search, const Exploration& seen) {
  std::string text =
      fmt::format("complete up to {} marks; {} meshes checked\nnew meshes by marks: {}\n",
                  seen.layers.size() - 1, seen.meshes, fmt::join(seen.layers, " "));
  for (const auto& [name, sequence] : seen.failures) {
    text += fmt::format("{} FAILS after {} marks, and no fewer:\n  {}\n", name,
                        sequence.length() - search.start.length(),
                        replay_command(search.file_for(name), name, Engines::reference));
  }
  return seen.failures.empty() ? text + no_failure_line(search.claims) : text;
}

void write_search_json(std::ostream& out, const Search& search, const Exploration& seen) {
  JsonObject head;
  head.add("marks", seen.layers.size() - 1)
      .add_json("layers", json_list(seen.layers, [](std::size_t n) { return std::to_string(n); }))
      .add("meshes", seen.meshes);
  if (search.claims.size() < all_claims.size()) {
    head.add_json("verdicts", json_list(search.claims,
                                        [](Claim claim) { return json_string(name_of(claim)); }));
  }
  out << head.opening();
  write_json_records(out, "failures", seen.failures, [&](const auto& failure) {
    return JsonObject()
        .add("fails", failure.first)
        .add("marks", failure.second.length() - search.start.length())
        .add("file", search.file_for(failure.first).string())
        .text();
  });
  out << "}\n";
}

}  // namespace eglr
