#include <fmt/format.h>

#include <iostream>
#include <ranges>

#include "cli/command.hpp"
#include "cli/long_run.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

Exit run_merge(const Arguments& arguments) {
  const std::vector<std::string>& parts = arguments.all("REPORT");
  const CampaignFolder folder = folder_from(arguments);
  const Campaign whole = merge_campaigns_in(folder, {parts.begin(), parts.end()});
  constexpr std::size_t most_named = 20;
  const std::vector<Share> missing = missing_shards(whole, most_named + 1);
  for (const auto& [seed, shard, shards] : missing | std::views::take(most_named)) {
    std::cerr << fmt::format("eglr: warning: the shard {}/{}{} of seed {} is missing\n", shard,
                             shards, shard == 0 ? fmt::format(" (or {0}/{0})", shards) : "", seed);
  }
  if (missing.size() > most_named) std::cerr << "eglr: warning: more shards are missing\n";
  return print_campaign(arguments, folder, whole);
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Join the reports of a campaign's shards",
          {{"REPORT", "DIR", "The campaigns' folders, or their report.json", Option::Times::any},
           json_option(),
           {"-o,--output", "DIR", "Keep the joint report and its failures here"}},
          "  eglr merge shards/* -o whole",
          run_merge};
}

}  // namespace eglr::cli
