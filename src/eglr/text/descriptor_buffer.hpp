#pragma once

#include <cstddef>
#include <future>
#include <streambuf>
#include <string_view>
#include <system_error>
#include <vector>

namespace eglr {

/// Waits until what was written is on the disk, if its file system can tell.
[[nodiscard]] std::error_code sync_to_disk(int descriptor);

/// A stream's way to a file descriptor, which it does not own. It remembers the first failure,
/// which a stream may not, and writes nothing after it. What is not flushed is dropped.
class DescriptorBuffer final : public std::streambuf {
 public:
  /// A large file that `will_be_synced` starts on its way to the disk while the rest is being made.
  explicit DescriptorBuffer(int descriptor, bool will_be_synced = false);

  /// Flushes, and says why a write has failed, if one has.
  [[nodiscard]] std::error_code finish();

 protected:
  int_type overflow(int_type character) override;
  int sync() override;

 private:
  void send(std::string_view bytes);
  void sync_ahead();
  void wait_for_disk();

  int descriptor_;
  bool will_be_synced_;
  std::vector<char> pending_;
  std::error_code error_;
  std::size_t unsynced_bytes_ = 0;
  std::error_code disk_error_;
  /// Last, as its destructor waits for the thread.
  std::future<void> syncing_;
};

}  // namespace eglr
