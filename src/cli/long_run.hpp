#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

#include "cli/command.hpp"

// The options of campaign, merge and search that say how long, on how many threads and where.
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

}  // namespace eglr::cli
