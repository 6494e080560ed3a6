#pragma once

#include <iosfwd>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/refine.hpp"
#include "eglr/text/json_value.hpp"

namespace eglr {

Sequence sequence_from(const JsonValue& root);

}  // namespace eglr
