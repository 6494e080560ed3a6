#include "eglr/campaigns/report_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <sstream>

#include "eglr/text/files.hpp"

namespace eglr {

namespace {

constexpr const char* in_use =
    "another campaign is writing this report; give each seed and shard a folder of its own, and "
    "merge them";

}  // namespace

std::filesystem::path report_file_in(const std::filesystem::path& folder) {
  return folder / "report.json";
}

ReportFile::ReportFile(const CampaignFolder& folder) {
  if (!folder.keeps_report) return;
  make_folder(folder.path);
  file_ = report_file_in(folder.path);
  require_writable(file_);
  bytes_ = bytes_on_disk();
  locked_ = open(folder.path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (locked_ >= 0 && flock(locked_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(locked_);
    refuse(in_use);
  }
}

ReportFile::~ReportFile() {
  if (locked_ >= 0) close(locked_);
}

std::optional<std::string> ReportFile::bytes_on_disk() const {
  if (!exists(file_)) return std::nullopt;
  return at_place(printable(file_.string()), [&] { return read_bytes(file_); });
}

std::optional<Campaign> ReportFile::read() const {
  if (!bytes_) return std::nullopt;
  return at_place(printable(file_.string()), [&] { return parse_campaign(*bytes_); });
}

void ReportFile::write(const Campaign& campaign) {
  if (file_.empty()) return;
  if (const auto found = bytes_on_disk(); found && found != bytes_) refuse(in_use);
  std::ostringstream text;
  write_campaign_json(text, campaign, true);
  write_file(file_, [&](std::ostream& out) { out << text.view(); });
  bytes_ = std::move(text).str();
}

void ReportFile::refuse(const std::string& cause) const {
  throw InputError(printable(file_.string()) + ": " + cause);
}

}  // namespace eglr
