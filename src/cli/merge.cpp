#include "cli/campaign_folder.hpp"
#include "cli/long_run.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

/// Merging again into the same folder is fine; dropping cases that only it knows of is not.
void require_nothing_lost(const std::filesystem::path& folder, const Campaign& merged) {
  const auto file = report_file_in(folder);
  if (!exists(file)) return;
  const Campaign earlier = load_campaign(file);
  for (const auto& [share, cases] : earlier.done) {
    if (earlier.plan != merged.plan || !merged.done.contains(share) ||
        merged.done.at(share) < cases) {
      throw InputError(printable(file.string()) + ": this report has cases that the merge lacks");
    }
  }
}

Exit run_merge(const Arguments& arguments) {
  const std::vector<std::string>& parts = arguments.all("REPORT");
  if (parts.empty()) throw InputError("nothing to merge: name the campaigns' folders");
  Campaign merged{load_campaign(parts.front()).plan};
  for (const std::string& part : parts) {
    const Campaign campaign = load_campaign(part);
    at_place(printable(part), [&] { merged.merge(campaign); });
  }

  const std::filesystem::path folder = folder_from(arguments);
  if (arguments.has("-o")) require_nothing_lost(folder, merged);
  for (const auto& [name, finding] : merged.tally.findings) {
    save_finding(folder, merged.plan, name, finding);
  }
  if (arguments.has("-o")) save_campaign(folder, merged);
  return print_campaign(arguments, folder, merged);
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
