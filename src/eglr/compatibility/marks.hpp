// What eglr/marks.hpp keeps for released programs. It includes this at its end.

#pragma once

#include "eglr/marks.hpp"

namespace eglr {

template <std::size_t Axes>
using MarksOf = BasicMarks<Axes>;

namespace volumes {

/// Throws InputError if a point is outside the domain, or a shape is degenerate or misses it.
void require_valid(const Marks& marks, const Box& domain);

/// Whether a figure or solid marks `box`, decided exactly. If so, it marks every box around it.
bool shapes_mark(const Marks& marks, const Box& box, const Box& domain);

}  // namespace volumes

}  // namespace eglr
