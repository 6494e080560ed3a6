#pragma once

#include <filesystem>
#include <system_error>

namespace eglr {

/// Hidden files that are to take the places of others. Until they do, they go when this does, or
/// at discard_all_drafts().
class AtomicFiles {
 public:
  AtomicFiles() = default;
  AtomicFiles(const AtomicFiles&) = delete;
  AtomicFiles(AtomicFiles&&) = delete;
  AtomicFiles& operator=(const AtomicFiles&) = delete;
  AtomicFiles& operator=(AtomicFiles&&) = delete;
  ~AtomicFiles();

  /// Makes an empty draft beside `target`. Returns its descriptor, or −1 with errno set.
  int open(const std::filesystem::path& target, std::filesystem::perms mode);

  /// Renames them all, with no signal between. Returns the target at which `error` stopped it.
  [[nodiscard]] std::filesystem::path replace_targets(std::error_code& error) const;

  /// Removes them now, and lets no more be opened. Another thread may be writing one meanwhile.
  void discard();

 private:
  bool is_discarded_ = false;
};

/// For a signal or exit handler, after which the process ends: removes every draft of this process,
/// and stalls any thread that would make another. The library installs no handler itself.
void discard_all_drafts() noexcept;

}  // namespace eglr
