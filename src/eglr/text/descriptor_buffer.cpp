#include "eglr/text/descriptor_buffer.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>

#include "eglr/base/workers.hpp"

namespace eglr {

std::error_code sync_to_disk(int descriptor) {
  if (fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP) return {};
  return {errno, std::generic_category()};
}

DescriptorBuffer::DescriptorBuffer(int descriptor, bool will_be_synced)
    : descriptor_(descriptor), will_be_synced_(will_be_synced), pending_(std::size_t{1} << 16U) {
  setp(pending_.data(), pending_.data() + pending_.size());
}

std::error_code DescriptorBuffer::finish() {
  sync();
  wait_for_disk();
  return error_;
}

DescriptorBuffer::int_type DescriptorBuffer::overflow(int_type character) {
  if (sync() != 0) return traits_type::eof();
  if (character == traits_type::eof()) return traits_type::not_eof(character);
  return sputc(traits_type::to_char_type(character));
}

int DescriptorBuffer::sync() {
  send({pbase(), pptr()});
  setp(pbase(), epptr());
  if (will_be_synced_) sync_ahead();
  return error_ ? -1 : 0;
}

void DescriptorBuffer::send(std::string_view bytes) {
  unsynced_bytes_ += bytes.size();
  while (!bytes.empty() && !error_) {
    const ssize_t sent = write(descriptor_, bytes.data(), bytes.size());
    if (sent > 0) {
      bytes.remove_prefix(static_cast<std::size_t>(sent));
    } else if (sent < 0 && errno == EAGAIN) {
      // Whoever shares a pipe may have made it non-blocking.
      pollfd room{descriptor_, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (sent == 0 || errno != EINTR) {
      error_ = {sent == 0 ? EIO : errno, std::generic_category()};
    }
  }
}

void DescriptorBuffer::sync_ahead() {
  constexpr std::size_t enough = std::size_t{1} << 22U;
  if (unsynced_bytes_ < enough) return;
  if (syncing_.valid() && syncing_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout)
    return;
  wait_for_disk();
  unsynced_bytes_ = 0;
  syncing_ =
      Workers(Threads{2}).on_spare_thread([this] { disk_error_ = sync_to_disk(descriptor_); });
}

// The system tells of a failure only once, so a later sync would not.
void DescriptorBuffer::wait_for_disk() {
  if (syncing_.valid()) syncing_.get();
  if (!error_) error_ = disk_error_;
}

}  // namespace eglr
