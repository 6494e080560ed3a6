#pragma once

#include "eglr/formats/patch_list.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

/// GoTools' classes of tensor surfaces and volumes.
template <std::size_t Axes>
inline constexpr int g2_tensor_class = Axes == 2 ? 200 : 700;

/// Reads what follows the header of one, and adds or passes it. Knots that are not clamped become
/// so by knot insertion, which keeps the map on its domain.
template <std::size_t Axes>
void read_tensor_spline(Scanner& in, PatchList& patches);

/// The tensor B-splines on clamped knots.
template <std::size_t Axes>
SpaceOf<Axes> tensor_space(const PerAxis<int, Axes>& degree, const PerAxis<Knots, Axes>& knots);

}  // namespace eglr
