#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/text/text_blocks.hpp"

namespace eglr {

/// Reads the numbers and punctuation of a text, passing over white space and comments from '#' to
/// the end of the line. `what` says what is expected, for the InputError that names the line.
class Scanner {
 public:
  struct Comment {
    std::size_t line = 0;
    /// Without the '#'.
    std::string text;
  };

  /// If there is `more`, `text` is its first block. Both must outlive this.
  explicit Scanner(std::string_view text, LineBlocks* more = nullptr) : rest_(text), more_(more) {
    skip_blanks();
  }

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  /// The line of what was read last.
  [[nodiscard]] std::size_t line() const { return last_line_; }
  /// The next word or punctuation mark; empty at the end.
  [[nodiscard]] std::string_view peek() const;

  /// The rest of the line that the next word is on, and its number.
  [[nodiscard]] std::string_view peek_line() const;
  [[nodiscard]] std::size_t next_line() const { return next_line_; }
  /// Those just before the next word.
  [[nodiscard]] const std::vector<Comment>& comments() const { return comments_; }

  void skip_line() { advance(peek_line().size()); }
  bool take(char mark);
  void expect(char mark, std::string_view what);
  /// Anything that starts like a number. In a text of blocks, valid until the next number.
  std::string_view numeral(std::string_view what);
  Decimal decimal(std::string_view what);
  std::int64_t integer(std::string_view what, std::int64_t lowest, std::int64_t highest);
  /// A number of things to come, each of at least `words_each` words. Refuses more than the rest of
  /// the text could hold, if its end is in sight.
  std::size_t count(std::string_view what, std::size_t words_each);

  [[noreturn]] void expected(std::string_view what) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  void advance(std::size_t characters);
  void skip_blanks();

  std::string_view rest_;
  LineBlocks* more_;
  std::string word_;
  std::vector<Comment> comments_;
  std::size_t next_line_ = 1;
  std::size_t last_line_ = 1;
};

/// The parts of a line between its blanks.
std::vector<std::string_view> words_of(std::string_view line);

/// None unless the word is just the digits of a machine integer, after any minus sign.
std::optional<std::int64_t> plain_integer(std::string_view word);

/// Runs `work`, giving any InputError from it that line as its place.
template <class Work>
decltype(auto) at_line(std::size_t line, const Work& work) {
  try {
    return work();
  } catch (const InputError&) {
    rethrow_at("line " + std::to_string(line));
  }
}

}  // namespace eglr
