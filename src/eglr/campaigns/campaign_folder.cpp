#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/conjectures.hpp"
#include "eglr/campaigns/report_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

namespace {

constexpr std::chrono::seconds saving_interval{1};

void keep_finding(const CampaignFolder& folder, const Plan& plan, const std::string& name,
                  const Finding& finding) {
  save_finding(folder.path / file_name_of(name, finding), plan, name, finding);
}

bool has_all_cases_of(const Campaign& whole, const Campaign& part) {
  return std::ranges::all_of(part.done, [&](const auto& done) {
    const auto& [share, cases] = done;
    return whole.plan == part.plan && whole.done.contains(share) && whole.done.at(share) >= cases;
  });
}

}  // namespace

Campaign load_campaign(const std::filesystem::path& place) {
  std::error_code reported_on_reading;
  const auto file = is_directory(place, reported_on_reading) ? report_file_in(place) : place;
  return at_place(printable(file.string()), [&] { return parse_campaign(read_bytes(file)); });
}

Campaign run_campaign_in(const CampaignFolder& folder, const Plan& plan, const Share& share,
                         std::uint64_t case_limit, unsigned jobs, const CampaignHooks& hooks) {
  require_valid(plan);
  require_writable_folder(folder.path);
  ReportFile report(folder);
  Campaign campaign = report.read().value_or(Campaign{plan, {{share, 0}}});
  if (campaign.plan != plan || campaign.done.size() != 1 || !campaign.done.contains(share)) {
    report.refuse(
        "this campaign has another seed, shard or plan; resume it with its own "
        "options, or choose another folder");
  }
  campaign.plan = plan;  // A report lacks the conjectures' tests.

  auto last_saved = std::chrono::steady_clock::now();
  const auto on_finding = [&](const std::string& name, const Finding& finding) {
    if (hooks.on_finding) hooks.on_finding(name, finding);
    keep_finding(folder, plan, name, finding);
  };
  const auto go_on = [&](const Campaign& so_far) {
    if (std::chrono::steady_clock::now() - last_saved >= saving_interval) {
      report.write(so_far);
      last_saved = std::chrono::steady_clock::now();
    }
    return !hooks.go_on || hooks.go_on(so_far);
  };
  CampaignHooks saving{on_finding, go_on, hooks.on_pass};
  if (folder.keeps_passed) {
    make_folder(folder.path / "passed");
    saving.on_pass = [&](std::uint64_t index, const std::string& file) {
      write_file(folder.path / "passed" / fmt::format("seed{}-case{}.json", share.seed, index),
                 [&](std::ostream& out) { out << file; });
      if (hooks.on_pass) hooks.on_pass(index, file);
    };
  }
  run_campaign(campaign, share, case_limit, jobs, saving);
  report.write(campaign);
  return campaign;
}

Campaign merge_campaigns_in(const CampaignFolder& folder,
                            const std::vector<std::filesystem::path>& parts) {
  if (parts.empty()) throw InputError("nothing to merge: name the campaigns' folders");
  Campaign merged{load_campaign(parts.front()).plan};
  for (const std::filesystem::path& part : parts) {
    const Campaign campaign = load_campaign(part);
    at_place(printable(part.string()), [&] { merged.merge(campaign); });
  }
  ReportFile report(folder);
  if (const auto earlier = report.read(); earlier && !has_all_cases_of(merged, *earlier)) {
    report.refuse("this report has cases that the merge lacks");
  }
  for (const auto& [name, finding] : merged.tally.findings) {
    keep_finding(folder, merged.plan, name, finding);
  }
  report.write(merged);
  return merged;
}

}  // namespace eglr
