#include "eglr/text/text.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <sstream>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

std::string_view TextDecoder::next() {
  line_ = line_after(block_);
  block_ = read_block(*in_);
  const bool is_first = !encoding_;
  if (is_first) encoding_ = encoding_of(block_);
  if (encoding_ != Encoding::utf8) block_ = from_utf16(block_);

  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  while (is_first && block_.starts_with(byte_order_mark)) block_.erase(0, byte_order_mark.size());
  if (const std::size_t zero = block_.find('\0'); zero != std::string::npos) {
    refuse_zero_byte(line_after(std::string_view(block_).substr(0, zero)));
  }
  return block_.empty() && !in_->eof() ? next() : block_;
}

TextDecoder::Encoding TextDecoder::encoding_of(std::string_view start) {
  if (start.size() < 2) return Encoding::utf8;
  if (start.starts_with("\xfe\xff") || start[0] == '\0') return Encoding::utf16_big_endian;
  if (start.starts_with("\xff\xfe") || start[1] == '\0') return Encoding::utf16_little_endian;
  return Encoding::utf8;
}

std::string TextDecoder::from_utf16(std::string_view bytes) {
  // Only the last block can be odd.
  if (bytes.size() % 2 != 0) throw InputError("the UTF-16 text ends in the middle of a character");
  const std::size_t high_byte = encoding_ == Encoding::utf16_big_endian ? 0 : 1;
  std::u16string units = std::exchange(held_back_, {});
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    const auto high = static_cast<unsigned char>(bytes[i + high_byte]);
    const auto low = static_cast<unsigned char>(bytes[i + 1 - high_byte]);
    units.push_back(static_cast<char16_t>((high * 256) + low));
  }
  if (!in_->eof() && units.back() >= 0xd800 && units.back() < 0xdc00) {
    held_back_ = units.back();
    units.pop_back();
  }
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    throw InputError(
        fmt::format("line {}: the UTF-16 text has half a surrogate pair", line_after(text)));
  }
  return text;
}

std::size_t TextDecoder::line_after(std::string_view text) const {
  std::size_t line = line_;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1))
    ++line;
  return line;
}

std::string decode_text(std::istream& in) {
  TextDecoder decoder(in);
  std::string text;
  for (auto block = decoder.next(); !block.empty(); block = decoder.next()) text += block;
  return text;
}

std::string decode_text(std::string bytes) {
  std::istringstream in(std::move(bytes));
  return decode_text(in);
}

void require_some_text(std::string_view text) {
  if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw InputError("the file is empty");
  }
}

void refuse_zero_byte(std::size_t line) {
  throw InputError(fmt::format("line {}: a zero byte; this is not UTF-8 or UTF-16 text", line));
}

}  // namespace eglr
