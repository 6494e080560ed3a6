#include <fmt/format.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"
#include "eglr/space.hpp"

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

}  // namespace

SparseMatrix refinement_matrix(const Space& coarse, const Space& fine) {
  require_refinement(coarse.mesh(), fine.mesh());
  const std::vector<Function>& targets = fine.functions();
  SparseMatrix matrix{targets.size(), coarse.functions().size()};
  for (std::size_t column = 0; column < matrix.columns; ++column) {
    for (const Function& part :
         split_to_minimal_support({coarse.functions()[column]}, fine.mesh())) {
      if (part.weight == 0) continue;
      const auto target = std::ranges::lower_bound(targets, part.spline, {}, &Function::spline);
      if (target == targets.end() || target->spline != part.spline || target->weight == 0) {
        throw InputError(fmt::format("the fine mesh lacks {}, a part of the coarse {}",
                                     to_string(part.spline),
                                     to_string(coarse.functions()[column].spline)));
      }
      matrix.entries.push_back({static_cast<std::size_t>(target - targets.begin()), column,
                                part.weight / target->weight});
    }
  }
  std::ranges::sort(matrix.entries);
  return matrix;
}

ControlPoints transfer(const ControlPoints& control, const Space& coarse, const Space& fine) {
  require_valid(control, coarse);
  const SparseMatrix matrix = refinement_matrix(coarse, fine);
  ControlPoints result{std::vector(matrix.rows, Coordinates(control.width())), control.is_rational,
                       control.is_rounded};
  for (const auto& [row, column, value] : matrix.entries) {
    add_multiple(result.points[row], value, control.points[column]);
  }
  return result;
}

}  // namespace eglr
