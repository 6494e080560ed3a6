#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"
#include "eglr/operators/splitter.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
void require_refinement(const MeshOf<Axes>& coarse, const MeshOf<Axes>& fine) {
  if (coarse.degree() != fine.degree()) {
    throw InputError(fmt::format("the coarse mesh has {} {} and the fine one {}",
                                 Shapes<Axes>::degree_name, nd::degree_text(coarse.degree()),
                                 nd::degree_text(fine.degree())));
  }
  if (coarse.domain() != fine.domain()) {
    throw InputError(fmt::format("the coarse mesh has the domain {} and the fine one {}",
                                 to_string(coarse.domain()), to_string(fine.domain())));
  }
  for (const auto& wall : Shapes<Axes>::walls(coarse)) {
    if (Shapes<Axes>::multiplicity(fine, wall) < wall.multiplicity) {
      throw InputError(fmt::format("the fine mesh lacks the coarse {} {}, of multiplicity {}",
                                   Shapes<Axes>::wall_name, to_string(wall), wall.multiplicity));
    }
  }
}

/// For each fine function, what it gets of the `shares_of` the coarse ones. `lacking` is told of
/// the parts that `fine` has no function for.
template <AnySpace S>
std::vector<Shares> carried(const S& coarse, const S& fine,
                            const std::function<Shares(std::size_t)>& shares_of,
                            const typename Splitter<S::axes>::Lacking& lacking) {
  require_refinement<S::axes>(coarse.mesh(), fine.mesh());
  Splitter<S::axes> splitter(fine, coarse.table().coordinates);
  for (std::size_t i = 0; i < coarse.table().size(); ++i) {
    const auto function = coarse.function(i);
    if (function.weight != 0) splitter.add(function, shares_of(i));
  }
  return std::move(splitter).finish(lacking);
}

}  // namespace

template <AnySpace S>
SparseMatrix refinement_matrix(const S& coarse, const S& fine) {
  std::optional<std::pair<std::size_t, nd::Spline<S::axes>>> first_lacking;
  std::vector<Shares> rows = carried(
      coarse, fine, [](std::size_t column) { return Shares{{column, 1}}; },
      [&](const auto& part, const Shares& shares) {
        const std::pair lacking{shares.front().column, part};
        first_lacking = std::min(first_lacking.value_or(lacking), lacking);
      });
  if (first_lacking) {
    throw InputError(fmt::format("the fine mesh lacks {}, a part of the coarse {}",
                                 to_string(first_lacking->second),
                                 to_string(coarse.table().spline(first_lacking->first))));
  }
  SparseMatrix matrix{rows.size(), coarse.table().size()};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (auto& [column, value] : std::exchange(rows[row], {})) {
      matrix.entries.push_back({row, column, std::move(value)});
    }
  }
  return matrix;
}

// The coordinates go through knot insertion themselves, which is less work than making R.
template <AnySpace S>
ControlPoints transfer(const ControlPoints& control, const S& coarse, const S& fine) {
  require_valid(control, coarse);
  const auto coordinates_of = [&](std::size_t function) {
    Shares shares;
    for (const Rational& value : control.points[function]) shares.push_back({shares.size(), value});
    return shares;
  };
  // The matrix can name the coarse function in its refusal.
  const auto refuse = [&](const auto&, const Shares&) { refinement_matrix(coarse, fine); };
  ControlPoints result{{}, control.is_rational, control.is_rounded};
  for (Shares& shares : carried(coarse, fine, coordinates_of, refuse)) {
    Coordinates& point = result.points.emplace_back(control.width());
    for (auto& [column, value] : std::exchange(shares, {})) point[column] = std::move(value);
  }
  return result;
}

template SparseMatrix refinement_matrix(const Space&, const Space&);
template SparseMatrix refinement_matrix(const volumes::Space&, const volumes::Space&);
template ControlPoints transfer(const ControlPoints&, const Space&, const Space&);
template ControlPoints transfer(const ControlPoints&, const volumes::Space&, const volumes::Space&);

}  // namespace eglr
