#pragma once

#include <array>

#include "eglr/pictures.hpp"

namespace eglr {

/// Red, green and blue, up to 255.
using Colour = std::array<int, 3>;

inline constexpr Colour ink_colour{29, 49, 69};
inline constexpr Colour paper_colour{255, 255, 255};

/// `share` of the way from one to the other.
Colour blend(const Colour& from, const Colour& to, double share);

/// From cream through green to blue, as `darkness` goes from 0 to 1.
Colour shade_at(double darkness);

/// Shades stay pale under highlights, whose colours a dark ground would muddy.
double darkness_of_level(int level, const BasicInterval<int>& levels, const Picture& picture);

}  // namespace eglr
