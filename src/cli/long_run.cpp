#include "cli/long_run.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <iostream>
#include <thread>

#include "cli/signals.hpp"
#include "cli/values.hpp"
#include "cli/volume_values.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

std::atomic<bool> is_interrupted = false;

void note_interruption(int signal) {
  is_interrupted = true;
  static_cast<void>(std::signal(signal, end_by_signal));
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

bool runs_in_volumes(const Arguments& arguments) {
  return arguments.has("--volumes") || asks_for_volume(arguments);
}

Option seconds_option() { return {"--seconds", "T", "Stop after this time"}; }

Option jobs_option() { return {"--jobs", "J", "The number of threads (default: one a core)"}; }

unsigned jobs_from(const Arguments& arguments) {
  return arguments.get("--jobs", between(1U, 4096U))
      .value_or(std::max(1U, std::thread::hardware_concurrency()));
}

CampaignFolder folder_from(const Arguments& arguments) {
  return {arguments.get("-o", parse_folder).value_or("eglr-findings"), arguments.has("-o")};
}

CampaignFolder writable_folder_from(const Arguments& arguments) {
  CampaignFolder folder = folder_from(arguments);
  at_place(arguments.has("-o") ? "-o" : "failures could not be saved without -o DIR",
           [&] { require_writable_folder(folder.path); });
  return folder;
}

Exit print_campaign(const Arguments& arguments, const CampaignFolder& folder,
                    const Campaign& campaign) {
  if (arguments.has("--json")) {
    write_campaign_json(std::cout, campaign, false);
  } else {
    std::cout << campaign_text(campaign, folder.path);
  }
  return campaign.tally.findings.empty() ? Exit::all_holds : Exit::claim_fails;
}

}  // namespace eglr::cli
