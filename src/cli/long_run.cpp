#include "cli/long_run.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <thread>

#include "cli/campaign_folder.hpp"
#include "cli/values.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

std::atomic<bool> is_interrupted = false;

void note_interruption(int signal) {
  is_interrupted = true;
  static_cast<void>(std::signal(signal, SIG_DFL));
}

}  // namespace

StopSign::StopSign(const Arguments& arguments) {
  if (const auto duration = arguments.get("--seconds", parse_seconds)) {
    deadline_ = std::chrono::steady_clock::now() + *duration;
  }
  for (const int signal : {SIGINT, SIGTERM})
    static_cast<void>(std::signal(signal, note_interruption));
}

bool StopSign::is_up() const {
  return is_interrupted || (deadline_ && std::chrono::steady_clock::now() >= *deadline_);
}

Option seconds_option() { return {"--seconds", "T", "Stop after this time"}; }

Option jobs_option() { return {"--jobs", "J", "The number of threads (default: one a core)"}; }

unsigned jobs_from(const Arguments& arguments) {
  return arguments.get("--jobs", between(1U, 4096U))
      .value_or(std::max(1U, std::thread::hardware_concurrency()));
}

std::filesystem::path folder_from(const Arguments& arguments) {
  if (!arguments.has("-o")) return "eglr-findings";
  const std::string& folder = arguments.all("-o").front();
  if (folder.empty()) throw InputError("-o: a folder's name cannot be empty");
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(printable(folder) + ": cannot make the folder: " + error.message());
  require_writable(report_file_in(folder));
  return folder;
}

}  // namespace eglr::cli
