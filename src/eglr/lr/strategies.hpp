#pragma once

#include <span>
#include <vector>

#include "eglr/lr/space.hpp"

// The other refinement strategies that the paper names. Each gives lines for Space::add_lines.
// The first three are from Johannessen, Kvamsdal and Dokken 2014, and take boxes of the mesh.
namespace eglr {

/// Halves the longest knot spans of a B-spline, on both axes, across its support.
std::vector<Meshline> structured_lines(const BSpline& spline);

/// The same for one B-spline over each box: the first whose Greville point is nearest its centre.
std::vector<Meshline> structured_lines(const Space& space, std::span<const Box> marked);

/// A cross through each box, long enough to traverse every support over it.
std::vector<Meshline> full_span_lines(const Space& space, std::span<const Box> marked);

/// A cross through each box, each arm across the shortest support over it; of several, across the
/// first that is best centred.
std::vector<Meshline> minimum_span_lines(const Space& space, std::span<const Box> marked);

/// HLR (Bressan and Jüttler 2015): at each level in turn, halves the boxes of that level which
/// overlap its region. The cuts alternate, starting across `first_cut`. The regions are taken as
/// given: N2S needs each to hold the shadow of the next.
std::vector<Meshline> hlr_lines(std::vector<Box> coarsest,
                                std::span<const std::vector<Box>> regions, Axis first_cut);

}  // namespace eglr
