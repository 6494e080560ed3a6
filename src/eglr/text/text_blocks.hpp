#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace eglr {

/// Gives the next part of a text, valid until the next call, and nothing at the end.
using TextBlocks = std::function<std::string_view()>;

/// Gives `start`, which must outlive the result, and then whatever `rest` gives.
TextBlocks blocks_of(std::string_view start, TextBlocks rest = {});

/// Cuts a text anew, at the ends of lines, so that no word or comment lies in two blocks.
class LineBlocks {
 public:
  explicit LineBlocks(TextBlocks blocks) : blocks_(std::move(blocks)) {}

  /// Valid until the next call; nothing at the end.
  std::string_view next();
  /// Whether it is known that nothing follows the last block. For a short text it is at once.
  [[nodiscard]] bool is_spent() const { return is_spent_; }

 private:
  TextBlocks blocks_;
  std::string buffer_;
  std::size_t given_ = 0;
  bool is_spent_ = false;
};

}  // namespace eglr
