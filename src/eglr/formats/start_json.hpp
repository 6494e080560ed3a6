#pragma once

#include "eglr/text/json_text.hpp"
#include "eglr/text/json_value.hpp"

// What version 2 adds to sequence and mesh files alike.
namespace eglr {

inline bool fits_version_1(const Degree& degree) { return degree.x <= 8 && degree.y <= 8; }

Knots knots_from(const JsonValue& list);

/// From the list [x knots, y knots].
Start start_from(const JsonValue& lists, const Degree& degree);

/// {"knots": [x knots, y knots]}.
JsonObject spell_start(const Start& start);

}  // namespace eglr
