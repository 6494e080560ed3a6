#pragma once

#include "eglr/text/json_text.hpp"
#include "eglr/text/json_value.hpp"

// What version 2 adds to sequence and mesh files alike.
namespace eglr {

inline bool fits_version_1(const Degree& degree) { return degree.x <= 8 && degree.y <= 8; }
inline bool fits_version_1(const volumes::Degree& /*degree*/) { return false; }

/// Whether its degree is low and its knots are dyadic.
template <AnySpace S>
bool fits_version_1(const S& space);

/// From the list [x knots, y knots, …].
template <std::size_t Axes>
PerAxis<Knots, Axes> start_from(const JsonValue& lists, const PerAxis<int, Axes>& degree);

/// {"knots": [x knots, y knots, …]}.
template <std::size_t Axes>
JsonObject spell_start(const PerAxis<Knots, Axes>& start);

}  // namespace eglr
