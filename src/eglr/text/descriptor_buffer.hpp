#pragma once

#include <streambuf>
#include <string_view>
#include <system_error>
#include <vector>

namespace eglr {

/// A stream's way to a file descriptor, which it does not own. It remembers the first failure,
/// which a stream may not, and writes nothing after it. What is not flushed is dropped.
class DescriptorBuffer final : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor);

  /// Flushes, and says why a write has failed, if one has.
  [[nodiscard]] std::error_code finish();

 protected:
  int_type overflow(int_type character) override;
  int sync() override;

 private:
  void send(std::string_view bytes);

  int descriptor_;
  std::vector<char> pending_;
  std::error_code error_;
};

}  // namespace eglr
