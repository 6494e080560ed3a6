#pragma once

#include <iosfwd>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/refine.hpp"
#include "eglr/text/json_value.hpp"

namespace eglr {

/// The lowest version of the format that can say it.
int version_for(const Sequence& sequence);

Sequence sequence_from(const JsonValue& root);

}  // namespace eglr
