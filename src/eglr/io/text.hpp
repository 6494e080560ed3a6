#pragma once

#include <cstddef>
#include <string>

namespace eglr {

/// The bytes of a text file as UTF-8 without a byte-order mark. UTF-16 of either byte order is
/// recognised by its mark, or by a first character that is ASCII. Throws InputError if the bytes
/// are broken UTF-16, or hold a zero as binary files do.
std::string decode_text(std::string bytes);

[[noreturn]] void refuse_zero_byte(std::size_t line);

}  // namespace eglr
