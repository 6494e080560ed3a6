#pragma once

#include <iosfwd>
#include <optional>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/text/text_blocks.hpp"

// The .lr surfaces of LRsplines, described in docs/interchange.md.
namespace eglr {

/// Reads decoded text. Throws InputError with the line and the cause.
Contents parse_lr(std::string_view text, const Limits& limits = {});
/// The same for a text that is never in memory as a whole.
Contents parse_lr_blocks(const TextBlocks& blocks, const Limits& limits = {});

/// Without control points, writes the identity map.
Warnings write_lr(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control = {});

}  // namespace eglr
