#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/formats/listed_function.hpp"

namespace eglr {

/// An element as an .lr file gives it. Its four numbers have two readings, and no mark says which.
struct ListedElement {
  /// (x0, y0) x (x1, y1), the present form.
  Box by_corners;
  /// (x0, x1) x (y0, y1), the old one.
  Box by_sides;
  /// Positions among the file's functions.
  std::vector<std::int64_t> functions;
  std::size_t line = 0;
};

/// Where the elements, in the reading that fits more of them, disagree with the mesh's boxes or
/// the functions' supports. An empty list of elements or of functions claims nothing.
Warnings contradictions_in(std::span<const ListedElement> elements, const Mesh& mesh,
                           std::span<const ListedFunction> functions);

}  // namespace eglr
