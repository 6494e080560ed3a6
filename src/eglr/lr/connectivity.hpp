#pragma once

#include <cstddef>
#include <vector>

#include "eglr/lr/space.hpp"

namespace eglr {

/// A box with the functions whose supports meet its interior.
struct Element {
  Box box;
  /// Positions in Space::functions(), rising.
  std::vector<std::size_t> functions{};

  friend bool operator==(const Element&, const Element&) = default;
};

/// One element for each box, in the order of Mesh::boxes(). O(n log n) on a graded mesh.
std::vector<Element> connectivity(const Space& space);

}  // namespace eglr
