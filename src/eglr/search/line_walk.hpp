#pragma once

#include <vector>

#include "eglr/lr/space.hpp"
#include "eglr/search/choices.hpp"

namespace eglr {

/// A general LR mesh and how it was made.
struct LineWalk {
  Mesh start;
  /// Each with the multiplicity that it had after its insertion.
  std::vector<Meshline> inserted;
  Space space;
};

/// Starts from an uneven tensor mesh of degrees 1 to 3 and tries up to `attempts` uses of R1 and
/// R2, legal or not. Throws AlgorithmError if a refused line changes the space.
LineWalk walk_lines(Choices& choices, int attempts);

}  // namespace eglr
