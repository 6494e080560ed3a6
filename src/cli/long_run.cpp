#include "cli/long_run.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <thread>

#include "cli/values.hpp"
#include "eglr/io/files.hpp"
#include "eglr/search/campaign_report.hpp"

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
