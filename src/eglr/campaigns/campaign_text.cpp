#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/conjectures.hpp"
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

std::string finding_text(const Plan& plan, const std::string& name, const Finding& finding,
                         const std::filesystem::path& folder) {
  const std::size_t steps = finding.visit([](const auto& sequence) { return sequence.length(); });
  const std::string size = finding.lines ? counted(finding.lines->inserted.size(), "line", "lines")
                                         : counted(steps, "step", "steps");
  std::string text =
      fmt::format("{} FAILS in {}; case {} of seed {} shrinks to {}:\n", name,
                  counted(finding.cases, "case", "cases"), finding.index, finding.seed, size);
  for (const std::string& line : finding.objection) text += "    " + printable(line) + '\n';
  return text + "  " + printable(replay_of(plan, name, folder / file_name_of(name, finding))) +
         '\n';
}

std::string closing_lines(const Oracle& oracle) {
  std::string text;
  for (const Conjecture& each : oracle.conjectures) text += each.name + ": no failure\n";
  return oracle.claims.empty() && !text.empty() ? text : text + no_failure_line(oracle.claims);
}

}  // namespace

std::string file_name_of(const std::string& name, const Finding& finding) {
  const std::string_view manner = finding.visit([](const auto& sequence) {
    const auto& settings = sequence.settings;
    return settings.strategy == Strategy::eg ? name_of(settings.grader)
                                             : name_of(settings.strategy);
  });
  return fmt::format("{}-{}{}-seed{}-case{}.json", finding.lines ? "lines" : manner, name,
                     finding.volume ? "-volume" : "", finding.seed, finding.index);
}

std::string campaign_text(const Campaign& campaign, const std::filesystem::path& folder) {
  const Tally& tally = campaign.tally;
  if (tally.cases == 0) return "0 cases; nothing was checked\n";
  std::string text = fmt::format(
      "{}; {} checked, {}{} distinct, of {} boxes on average\ncases by their last mesh:\n",
      counted(tally.cases, "case", "cases"), counted(tally.meshes, "mesh", "meshes"),
      tally.distinct.is_exact() ? "" : "about ", tally.distinct_meshes(),
      tally.boxes / std::max<std::uint64_t>(tally.meshes, 1));
  for (const auto& [property, counts] : tally.spread) text += spread_line(property, counts);
  for (const auto& [name, finding] : tally.findings) {
    text += finding_text(campaign.plan, name, finding, folder);
  }
  return tally.findings.empty() ? text + closing_lines(campaign.plan.oracle) : text;
}

}  // namespace eglr
