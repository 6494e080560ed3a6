#include <fmt/format.h>
#include <fmt/ranges.h>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/campaigns/no_failure.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

template <std::size_t Axes>
std::filesystem::path BasicSearch<Axes>::file_for(const std::string& failure) const {
  const SettingsOf<Axes>& settings = start.settings;
  const std::string stem =
      fmt::format("{}-{}-{}-degree{}-shortest", name_of(settings.grader), failure,
                  name_of(settings.variant), either::degrees(settings.degree, ""));
  // A search may start from the failure that an earlier one saved under this very name.
  std::error_code absent;
  const bool is_input = equivalent(input, folder / (stem + ".json"), absent);
  return folder / (stem + (is_input ? "-2.json" : ".json"));
}

template <std::size_t Axes>
BasicExploration<Axes> run_search(const BasicSearch<Axes>& search, int max_marks, unsigned jobs,
                                  const SearchHook<Axes>& go_on) {
  require_writable_folder(search.folder);
  std::set<std::string> saved;
  const auto save_new_failures = [&](const BasicExploration<Axes>& so_far) {
    for (const auto& [name, sequence] : so_far.failures) {
      if (!saved.insert(name).second) continue;
      save_failure(search.file_for(name), sequence, name, Engines::reference);
    }
  };
  BasicExploration<Axes> seen = explore(search.start, max_marks, search.claims, jobs,
                                        [&](const BasicExploration<Axes>& so_far) {
                                          save_new_failures(so_far);
                                          return !go_on || go_on(so_far);
                                        });
  save_new_failures(seen);
  return seen;
}

template <std::size_t Axes>
std::string search_text(const BasicSearch<Axes>& search, const BasicExploration<Axes>& seen) {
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

template <std::size_t Axes>
void write_search_json(std::ostream& out, const BasicSearch<Axes>& search,
                       const BasicExploration<Axes>& seen) {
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

template struct BasicSearch<2>;
template BasicExploration<2> run_search(const BasicSearch<2>&, int, unsigned, const SearchHook<2>&);
template std::string search_text(const BasicSearch<2>&, const BasicExploration<2>&);
template void write_search_json(std::ostream&, const BasicSearch<2>&, const BasicExploration<2>&);

template struct BasicSearch<3>;
template BasicExploration<3> run_search(const BasicSearch<3>&, int, unsigned, const SearchHook<3>&);
template std::string search_text(const BasicSearch<3>&, const BasicExploration<3>&);
template void write_search_json(std::ostream&, const BasicSearch<3>&, const BasicExploration<3>&);

}  // namespace eglr
