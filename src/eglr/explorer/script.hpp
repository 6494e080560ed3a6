#pragma once

#include <iosfwd>

#include "eglr/refine.hpp"

namespace eglr::explorer {

/// A sequence file begins at the roots. Steps from a finer mesh are written as a shell script that
/// pipes that mesh through `eglr refine`. Needs marks that marks_of() made. Throws
/// InputError for hlr, which remembers more than its mesh.
template <class AnySequence>
void write_script(std::ostream& out, const AnySequence& sequence);

}  // namespace eglr::explorer
