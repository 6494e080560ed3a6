#pragma once

// For programs that include CompactBasis from here.
#include "eglr/lr/compact_basis.hpp"  // IWYU pragma: export
