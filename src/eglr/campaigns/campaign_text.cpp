#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/no_failure.hpp"

namespace eglr {

namespace {

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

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
  if (tally.cases == 0) return "0 cases; nothing was checked\n";
  std::string text = fmt::format(
      "{}; {} checked, {}{} distinct, of {} boxes on average\ncases by their last mesh:\n",
      counted(tally.cases, "case", "cases"), counted(tally.meshes, "mesh", "meshes"),
      tally.distinct.is_exact() ? "" : "about ", tally.distinct.count(),
      tally.boxes / std::max<std::uint64_t>(tally.meshes, 1));
  for (const auto& [property, counts] : tally.spread) text += spread_line(property, counts);
  for (const auto& [name, finding] : tally.findings) {
    text += fmt::format(
        "{} FAILS in {}; case {} of seed {} shrinks to {}:\n  {}\n", name,
        counted(finding.cases, "case", "cases"), finding.index, finding.seed,
        counted(finding.sequence.length(), "step", "steps"),
        replay_command(folder / file_name_of(name, finding), name, campaign.plan.oracle.engines));
  }
  return tally.findings.empty() ? text + no_failure_line(campaign.plan.oracle.claims) : text;
}

}  // namespace eglr
