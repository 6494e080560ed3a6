#pragma once

#include <iosfwd>
#include <optional>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/text/text_blocks.hpp"

// The .g2 splines of GoTools, described in docs/formats.md.
namespace eglr {

/// The number that GoTools gives the class LRSplineSurface, and with which such a file begins.
inline constexpr int g2_surface_class = 293;

class PatchList;

/// Tells `patches` of each object in the text. Throws InputError with the line and the cause.
void read_g2_patches(const TextBlocks& blocks, PatchList& patches);

/// Reads the decoded text of one surface.
Contents parse_g2(std::string_view text, const Limits& limits = {});
/// The same for a text that is never in memory as a whole.
Contents parse_g2_blocks(const TextBlocks& blocks, const Limits& limits = {});

/// Without control points, writes the identity map. Throws InputError, before it writes, for a
/// rational control point with the weight 0, which the format cannot hold.
Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control = {});
/// The format records neither start nor manner: a warning says if the boxes do not show them.
Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control, const Manner& manner);
/// As a tensor volume. Throws InputError if it is none.
Warnings write_g2(std::ostream& out, const volumes::Space& space,
                  const std::optional<ControlPoints>& control, const Manner& manner);

}  // namespace eglr
