#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

#include "cli/command.hpp"
#include "eglr/search/tally.hpp"

// What the commands campaign, merge and search share.
namespace eglr::cli {

/// Says when to stop: after --seconds, or at the first SIGINT or SIGTERM. A second one kills.
class StopSign {
 public:
  explicit StopSign(const Arguments& arguments);
  [[nodiscard]] bool is_up() const;

 private:
  std::optional<std::chrono::steady_clock::time_point> deadline_;
};

Option seconds_option();
Option jobs_option();
unsigned jobs_from(const Arguments& arguments);

/// The folder of -o, made at once; without it, one that is made if a failure needs it.
std::filesystem::path folder_from(const Arguments& arguments);

/// A campaign's report, given as the file or as its folder.
Campaign load_campaign(const std::filesystem::path& place);
std::filesystem::path report_file_in(const std::filesystem::path& folder);
void save_campaign(const std::filesystem::path& folder, const Campaign& campaign);
Exit print_campaign(const Arguments& arguments, const std::filesystem::path& folder,
                    const Campaign& campaign);

}  // namespace eglr::cli
