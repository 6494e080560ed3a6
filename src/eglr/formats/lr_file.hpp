#pragma once

#include <iosfwd>
#include <optional>
#include <string_view>

#include "eglr/files.hpp"
#include "eglr/text/text_blocks.hpp"

// The .lr surfaces and volumes of LRsplines, described in docs/formats.md.
namespace eglr {

class PatchList;

/// Tells `patches` of each object in the text. Throws InputError with the line and the cause.
void read_lr_patches(const TextBlocks& blocks, PatchList& patches);

/// Reads the decoded text of one surface.
Contents parse_lr(std::string_view text, const Limits& limits = {});
/// The same for a text that is never in memory as a whole.
Contents parse_lr_blocks(const TextBlocks& blocks, const Limits& limits = {});

/// Without control points, writes the identity map.
template <AnySpace S = Space>
Warnings write_lr(std::ostream& out, const S& space,
                  const std::optional<ControlPoints>& control = {}, const Manner& manner = {});

}  // namespace eglr
