#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "eglr/campaigns.hpp"

namespace eglr {

std::filesystem::path report_file_in(const std::filesystem::path& folder);

/// The report.json of a folder, which only one campaign or merge may write at a time. For a folder
/// that keeps no report, this does nothing.
class ReportFile {
 public:
  /// Makes the folder. Throws InputError if the report cannot be written, or is in use.
  explicit ReportFile(const CampaignFolder& folder);
  ReportFile(const ReportFile&) = delete;
  ReportFile(ReportFile&&) = delete;
  ReportFile& operator=(const ReportFile&) = delete;
  ReportFile& operator=(ReportFile&&) = delete;
  ~ReportFile();

  /// What it holds, if it exists.
  [[nodiscard]] std::optional<Campaign> read() const;
  /// Throws InputError if someone else has written it meanwhile: a lock may not reach the other
  /// machines that share a folder.
  void write(const Campaign& campaign);

  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  [[nodiscard]] std::optional<std::string> bytes_on_disk() const;

  std::filesystem::path file_;
  std::optional<std::string> bytes_;
  /// The folder's descriptor, which holds the lock.
  int locked_ = -1;
};

}  // namespace eglr
