#pragma once

#include <chrono>
#include <optional>

#include "cli/command.hpp"
#include "eglr/campaigns.hpp"

// What campaign, merge and search share: how long they run, on how many threads and where.
namespace eglr::cli {

/// Says when to stop: after --seconds, or at the first SIGINT or SIGTERM. A second one kills.
class StopSign {
 public:
  explicit StopSign(const Arguments& arguments);
  [[nodiscard]] bool is_up() const;

 private:
  std::optional<std::chrono::steady_clock::time_point> deadline_;
};

/// Whether --volumes is given, or three degrees.
bool runs_in_volumes(const Arguments& arguments);

Option seconds_option();
Option jobs_option();
unsigned jobs_from(const Arguments& arguments);

/// The folder of -o, which also keeps any report; without it, eglr-findings.
CampaignFolder folder_from(const Arguments& arguments);
/// The same for a run that should not lose its work: throws unless a failure could be saved there.
CampaignFolder writable_folder_from(const Arguments& arguments);

Exit print_campaign(const Arguments& arguments, const CampaignFolder& folder,
                    const Campaign& campaign);

}  // namespace eglr::cli
