#include "cli/campaign_folder.hpp"

#include <iostream>

#include "eglr/campaigns.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

std::filesystem::path report_file_in(const std::filesystem::path& folder) {
  return folder / "report.json";
}

Campaign load_campaign(const std::filesystem::path& place) {
  std::error_code reported_on_reading;
  const auto file = is_directory(place, reported_on_reading) ? report_file_in(place) : place;
  return at_place(printable(file.string()), [&] { return parse_campaign(read_bytes(file)); });
}

void save_campaign(const std::filesystem::path& folder, const Campaign& campaign) {
  write_file(report_file_in(folder),
             [&](std::ostream& out) { write_campaign_json(out, campaign, true); });
}

void save_finding(const std::filesystem::path& folder, const Plan& plan, const std::string& name,
                  const Finding& finding) {
  save_failure(folder / file_name_of(name, finding), finding.sequence, name, plan.oracle.engines);
}

Exit print_campaign(const Arguments& arguments, const std::filesystem::path& folder,
                    const Campaign& campaign) {
  if (arguments.has("--json")) {
    write_campaign_json(std::cout, campaign, false);
  } else {
    std::cout << campaign_text(campaign, folder);
  }
  return campaign.tally.findings.empty() ? Exit::all_holds : Exit::claim_fails;
}

}  // namespace eglr::cli
