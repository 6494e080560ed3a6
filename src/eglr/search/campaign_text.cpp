#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "eglr/search/campaign_report.hpp"
#include "eglr/search/evidence.hpp"

namespace eglr {

namespace {

std::string spread_line(const std::string& property,
                        const std::map<std::string, std::uint64_t>& counts) {
  std::vector<std::pair<std::string, std::uint64_t>> ordered(counts.begin(), counts.end());
  // Ranges such as "8-15" and "16-31" sort as numbers if the shorter comes first.
  std::ranges::sort(
      ordered, {}, [](const auto& entry) { return std::pair(entry.first.find('-'), entry.first); });
  std::string line = fmt::format("  {:<7}", property);
  for (const auto& [value, count] : ordered) line += fmt::format("  {}: {}", value, count);
  return line + '\n';
}

}  // namespace

std::string file_name_of(const std::string& name, const Finding& finding) {
  const Settings& settings = finding.sequence.settings;
  return fmt::format(
      "{}-{}-seed{}-case{}.json",
      settings.strategy == Strategy::eg ? name_of(settings.grader) : name_of(settings.strategy),
      name, finding.seed, finding.index);
}

std::string campaign_text(const Campaign& campaign, const std::filesystem::path& folder) {
  const Tally& tally = campaign.tally;
  std::string text = fmt::format(
      "{} cases; {} meshes checked, {}{} distinct, of {} boxes on average\ncases by their last "
      "mesh:\n",
      tally.cases, tally.meshes, tally.distinct.is_exact() ? "" : "about ", tally.distinct.count(),
      tally.boxes / std::max<std::uint64_t>(tally.meshes, 1));
  for (const auto& [property, counts] : tally.spread) text += spread_line(property, counts);
  for (const auto& [name, finding] : tally.findings) {
    text += fmt::format(
        "{} FAILS in {} cases; case {} of seed {} shrinks to {} steps:\n  {}\n", name,
        finding.cases, finding.index, finding.seed, finding.sequence.length(),
        replay_command(folder / file_name_of(name, finding), name, campaign.plan.oracle.engines));
  }
  return tally.findings.empty() ? text + "every verdict holds\n" : text;
}

}  // namespace eglr
