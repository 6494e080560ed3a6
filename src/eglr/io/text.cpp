#include "eglr/io/text.hpp"

#include <fmt/core.h>
#include <utf8.h>

#include <algorithm>
#include <string_view>

#include "eglr/exact/error.hpp"

namespace eglr {

namespace {

std::string from_utf16(std::string_view bytes, bool is_big_endian) {
  if (bytes.size() % 2 != 0) throw InputError("the UTF-16 text ends in the middle of a character");
  std::u16string units;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    const auto high = static_cast<unsigned char>(bytes[is_big_endian ? i : i + 1]);
    const auto low = static_cast<unsigned char>(bytes[is_big_endian ? i + 1 : i]);
    units.push_back(static_cast<char16_t>((high * 256) + low));
  }
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
  } catch (const utf8::exception&) {
    throw InputError(fmt::format("line {}: the UTF-16 text has half a surrogate pair",
                                 std::ranges::count(text, '\n') + 1));
  }
  return text;
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (bytes.size() >= 2) {
    const bool is_big_endian = bytes.starts_with("\xfe\xff") || bytes[0] == '\0';
    const bool is_little_endian = bytes.starts_with("\xff\xfe") || bytes[1] == '\0';
    if (is_big_endian || is_little_endian) bytes = from_utf16(bytes, is_big_endian);
  }
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  while (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());

  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    const auto breaks = std::ranges::count(std::string_view(bytes).substr(0, zero), '\n');
    refuse_zero_byte(static_cast<std::size_t>(breaks) + 1);
  }
  return bytes;
}

void refuse_zero_byte(std::size_t line) {
  throw InputError(fmt::format("line {}: a zero byte; this is not UTF-8 or UTF-16 text", line));
}

}  // namespace eglr
