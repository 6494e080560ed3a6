#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "eglr/check.hpp"
#include "eglr/lr/support_index.hpp"
#include "eglr/verdicts/box_sizes.hpp"
#include "eglr/verdicts/polynomial_pieces.hpp"

// One function a claim, each in its own file, for the plane and for volumes. Users call them
// through check.hpp.
namespace eglr::verify {

template <std::size_t Axes>
BasicVerdict<Axes> basis(const SupportIndex<Axes>& support_index);
template <std::size_t Axes>
BasicVerdict<Axes> no_spurious_lines(const SupportIndex<Axes>& support_index);
template <std::size_t Axes>
BasicVerdict<Axes> n2s(const SupportIndex<Axes>& support_index);
/// If the functions are known to lie in the spline space, a support holds each box that it
/// overlaps.
template <std::size_t Axes>
BasicVerdict<Axes> cover(const SupportIndex<Axes>& support_index, bool are_in_space);

template <std::size_t Axes>
BasicVerdict<Axes> partition_of_unity(const PolynomialPieces<Axes>& pieces);
template <std::size_t Axes>
BasicVerdict<Axes> local_independence(const PolynomialPieces<Axes>& pieces);

/// The span of all the functions, over the whole domain.
template <std::size_t Axes>
Span span_of(const PolynomialPieces<Axes>& pieces);
template <std::size_t Axes>
BasicVerdict<Axes> independence(const SupportIndex<Axes>& support_index, const Span& span);

/// Fails if a function is less smooth than the mesh allows.
template <std::size_t Axes>
BasicVerdict<Axes> in_spline_space(const SupportIndex<Axes>& support_index);
template <std::size_t Axes>
BasicVerdict<Axes> dimension(std::size_t of_space, std::size_t of_span,
                             const BasicVerdict<Axes>& in_space);

/// On a mesh that records its start, these two also give their measure.
template <std::size_t Axes>
BasicVerdict<Axes> a1(const GridOf<Axes>& grid, const BoxSizes<Axes>& sizes,
                      BasicReport<Axes>& report);
template <std::size_t Axes>
BasicVerdict<Axes> a2(const GridOf<Axes>& grid, const BoxSizes<Axes>& sizes,
                      BasicReport<Axes>& report);
template <std::size_t Axes>
BasicVerdict<Axes> nesting(const GridOf<Axes>& grid);

std::size_t spline_space_dimension(const Grid& grid);

/// `is_reached(n)` says if n independent functions of the space are known, which spares the work of
/// showing that a bound from above is met.
std::size_t spline_space_dimension(const volumes::Grid& grid,
                                   const std::function<bool(std::size_t)>& is_reached);

}  // namespace eglr::verify
