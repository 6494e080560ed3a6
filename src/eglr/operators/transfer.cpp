#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"
#include "eglr/operators/splitter.hpp"

namespace eglr {

namespace {

void require_refinement(const Mesh& coarse, const Mesh& fine) {
  if (coarse.degree() != fine.degree()) {
    throw InputError(fmt::format("the coarse mesh has bidegree ({}, {}) and the fine one ({}, {})",
                                 coarse.degree().x, coarse.degree().y, fine.degree().x,
                                 fine.degree().y));
  }
  if (coarse.domain() != fine.domain()) {
    throw InputError(fmt::format("the coarse mesh has the domain {} and the fine one {}",
                                 to_string(coarse.domain()), to_string(fine.domain())));
  }
  for (const Meshline& line : coarse.lines()) {
    if (fine.multiplicity(line.axis, line.at, line.span) < line.multiplicity) {
      throw InputError(fmt::format("the fine mesh lacks the coarse line {}, of multiplicity {}",
                                   to_string(line), line.multiplicity));
    }
  }
}

/// For each fine function, what it gets of the `shares_of` the coarse ones. `lacking` is told of
/// the parts that `fine` has no function for.
template <class SharesOf, class Lacking>
std::vector<Shares> carried(const Space& coarse, const Space& fine, const SharesOf& shares_of,
                            const Lacking& lacking) {
  require_refinement(coarse.mesh(), fine.mesh());
  Splitter splitter(fine, coarse.table().coordinates);
  for (std::size_t i = 0; i < coarse.table().size(); ++i) {
    const Function function = coarse.function_list()[i];
    if (function.weight != 0) splitter.add(function, shares_of(i));
  }
  return std::move(splitter).finish(lacking);
}

}  // namespace

SparseMatrix refinement_matrix(const Space& coarse, const Space& fine) {
  std::optional<std::pair<std::size_t, BSpline>> first_lacking;
  std::vector<Shares> rows = carried(
      coarse, fine, [](std::size_t column) { return Shares{{column, 1}}; },
      [&](const BSpline& part, const Shares& shares) {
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
ControlPoints transfer(const ControlPoints& control, const Space& coarse, const Space& fine) {
  require_valid(control, coarse);
  const auto coordinates_of = [&](std::size_t function) {
    Shares shares;
    for (const Rational& value : control.points[function]) shares.push_back({shares.size(), value});
    return shares;
  };
  // The matrix can name the coarse function in its refusal.
  const auto refuse = [&](const BSpline&, const Shares&) { refinement_matrix(coarse, fine); };
  ControlPoints result{{}, control.is_rational, control.is_rounded};
  for (Shares& shares : carried(coarse, fine, coordinates_of, refuse)) {
    Coordinates& point = result.points.emplace_back(control.width());
    for (auto& [column, value] : std::exchange(shares, {})) point[column] = std::move(value);
  }
  return result;
}

}  // namespace eglr
