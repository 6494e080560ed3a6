#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

namespace eglr {

/// Gives the bytes of a text file as UTF-8 without a byte-order mark, block by block. UTF-16 of
/// either byte order is recognised by its mark, or by a first character that is ASCII.
class TextDecoder {
 public:
  /// The stream must outlive this.
  explicit TextDecoder(std::istream& in) : in_(&in) {}

  /// The next block, valid until the next call, and nothing at the end. Throws InputError if the
  /// bytes are broken UTF-16, or hold a zero as binary files do.
  std::string_view next();

 private:
  enum class Encoding : std::uint8_t { utf8, utf16_big_endian, utf16_little_endian };

  static Encoding encoding_of(std::string_view start);
  std::string from_utf16(std::string_view bytes);
  /// The line at the end of `text`, a beginning of the present block.
  [[nodiscard]] std::size_t line_after(std::string_view text) const;

  std::istream* in_;
  std::optional<Encoding> encoding_;
  std::string block_;
  /// The first half of a surrogate pair that the edge of a block has cut.
  std::u16string held_back_;
  std::size_t line_ = 1;
};

/// All at once.
std::string decode_text(std::istream& in);
std::string decode_text(std::string bytes);

/// Throws InputError if there is only white space.
void require_some_text(std::string_view text);

[[noreturn]] void refuse_zero_byte(std::size_t line);

}  // namespace eglr
