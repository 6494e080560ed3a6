#pragma once

#include <iosfwd>
#include <optional>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/text/text_blocks.hpp"

// The .g2 LR spline surfaces of GoTools, described in docs/interchange.md.
namespace eglr {

/// The number that GoTools gives the class LRSplineSurface, and with which such a file begins.
inline constexpr int g2_surface_class = 293;

/// Reads decoded text. Throws InputError with the line and the cause.
Contents parse_g2(std::string_view text, const Limits& limits = {});
/// The same for a text that is never in memory as a whole.
Contents parse_g2_blocks(const TextBlocks& blocks, const Limits& limits = {});

/// Without control points, writes the identity map. Throws InputError, before it writes, for a
/// rational control point with the weight 0, which the format cannot hold.
Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control = {});

}  // namespace eglr
