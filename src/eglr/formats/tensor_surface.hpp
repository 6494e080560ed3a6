#pragma once

#include "eglr/formats/patch_list.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

/// Reads what follows the header of a GoTools tensor surface, and adds or passes it. Knots that are
/// not clamped become so by knot insertion, which keeps the surface on its domain.
void read_tensor_surface(Scanner& in, PatchList& patches);

}  // namespace eglr
