#include "eglr/text/descriptor_buffer.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace eglr {

DescriptorBuffer::DescriptorBuffer(int descriptor)
    : descriptor_(descriptor), pending_(std::size_t{1} << 16U) {
  setp(pending_.data(), pending_.data() + pending_.size());
}

std::error_code DescriptorBuffer::finish() {
  sync();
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
  return error_ ? -1 : 0;
}

void DescriptorBuffer::send(std::string_view bytes) {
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

}  // namespace eglr
