#include <fmt/format.h>

#include "eglr/basics.hpp"

namespace eglr {

void rethrow_at(std::string_view place) {
  try {
    throw;
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}: {}", place, error.what()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", place, error.what()));
  }
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < 0x20 || byte == 0x7f) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += character;
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) return '"' + printable(text) + '"';
  // Cut between UTF-8 characters, not inside one.
  while (length > 0 && (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80U) --length;
  return '"' + printable(text.substr(0, length)) + "...\"";
}

}  // namespace eglr
