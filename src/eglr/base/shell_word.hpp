#pragma once

#include <string>
#include <string_view>

namespace eglr {

/// `text` as one word of a POSIX shell command, in quotes only if it needs them.
std::string shell_word(std::string_view text);

}  // namespace eglr
