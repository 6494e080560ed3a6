#include "eglr/text/text_blocks.hpp"

namespace eglr {

TextBlocks blocks_of(std::string_view start, TextBlocks rest) {
  return [start, rest = std::move(rest)]() mutable {
    return start.empty() && rest ? rest() : std::exchange(start, {});
  };
}

std::string_view LineBlocks::next() {
  constexpr std::size_t enough = std::size_t{1} << 16;
  buffer_.erase(0, std::exchange(given_, 0));
  while (!is_spent_ && (given_ == 0 || buffer_.size() < enough)) {
    const std::string_view block = blocks_();
    is_spent_ = block.empty();
    // A carriage return at the very end may be half of a line's end.
    const std::size_t end =
        block.substr(0, block.size() - (block.ends_with('\r') ? 1 : 0)).find_last_of("\r\n");
    if (end != std::string_view::npos) given_ = buffer_.size() + end + 1;
    buffer_ += block;
  }
  if (is_spent_) given_ = buffer_.size();
  return std::string_view(buffer_).substr(0, given_);
}

}  // namespace eglr
