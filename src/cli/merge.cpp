#include "cli/command.hpp"
#include "cli/long_run.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

Exit run_merge(const Arguments& arguments) {
  const std::vector<std::string>& parts = arguments.all("REPORT");
  const CampaignFolder folder = folder_from(arguments);
  return print_campaign(arguments, folder,
                        merge_campaigns_in(folder, {parts.begin(), parts.end()}));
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
