#pragma once

#include <optional>
#include <string_view>

namespace eglr {

/// What a file that eglr failed to read is, such as "an IGES file", told from its beginning. None
/// if it looks like a damaged file of a format that eglr reads.
std::optional<std::string_view> foreign_kind(std::string_view head);

}  // namespace eglr
