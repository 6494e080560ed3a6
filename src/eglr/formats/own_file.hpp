#pragma once

#include "eglr/formats/patch_list.hpp"
#include "eglr/text/text_blocks.hpp"

namespace eglr {

/// Tells `patches` of the sequence or mesh, planar or not, in a JSON text.
void read_own_file(const TextBlocks& blocks, PatchList& patches);

}  // namespace eglr
