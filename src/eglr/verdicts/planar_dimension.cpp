// The smoothing-cofactor method. A spline is a unique sum of truncated powers
//     γ(v, a, b) · (x − x_v)₊^(p₁ − a) · (y − y_v)₊^(p₂ − b)
// over the vertices v off the top and right edges, with a and b below the multiplicities of the
// vertical and horizontal lines at v. Past the end of a run of multiplicity above a, the jump of
// order a must vanish: Σ γ(v, a, b) · (y − y_v)^(p₂ − b) = 0 over the run, which is p₂ + 1
// equations; horizontal runs likewise. The dimension is the unknowns less the equations' rank.

#include <algorithm>
#include <utility>

#include "eglr/verdicts/claims.hpp"

namespace eglr::verify {

namespace {

class Cofactors {
 public:
  explicit Cofactors(const Grid& grid) : grid_(&grid) {
    PerAxis<std::vector<Index>> first_condition;
    for (const Axis axis : both_axes) {
      for (std::size_t order = 0; order < coefficients_along(axis); ++order) {
        first_condition[axis].push_back(static_cast<Index>(conditions_.size()));
        for (const Run& run : grid.runs(axis, order)) {
          conditions_.push_back({axis, order, run.span.high < grid.last_tick(other(axis))});
        }
      }
    }
    find_vertices();
    link_vertices(first_condition);
  }

  std::size_t dimension() {
    const std::size_t evident_rank = drop_independent_conditions();
    return unknowns_ - evident_rank - exact_rank(remaining_equations()).rank;
  }

 private:
  /// The equations of one run; a run that ends on the top or right edge has none.
  struct Condition {
    Axis axis;
    std::size_t order;
    bool is_active;
    /// How many of its unknowns are known to be in no other active condition.
    std::size_t own_unknowns = 0;
  };

  struct Vertex {
    PerAxis<Tick> at;
    std::size_t first_unknown = 0;
    /// For each axis, how many of the lowest orders have no active condition here.
    PerAxis<Index> free_orders{};
  };

  [[nodiscard]] std::size_t coefficients_along(Axis axis) const {
    return static_cast<std::size_t>(grid_->mesh().degree()[axis]) + 1;
  }

  /// A vertex is the lower left corner of a box, unless a line ends there from below or the left.
  void find_vertices() {
    std::vector<PerAxis<Tick>> ends;
    for (const Axis axis : both_axes) {
      for (const auto& [at, span] : grid_->runs(axis, 0)) {
        if (at == grid_->last_tick(axis) || span.high == grid_->last_tick(other(axis))) continue;
        ends.push_back(PerAxis<Tick>::oriented(axis, at, span.high));
      }
    }
    std::ranges::sort(ends);
    // In sorted order the equations are banded, should any remain.
    reserve_large(vertices_, ends.size() + grid_->boxes().size());
    auto end = ends.begin();
    for (const Index box : grid_->starting(Axis::x).items()) {
      const PerAxis<Tick> corner{grid_->boxes()[box].x.low, grid_->boxes()[box].y.low};
      for (; end != ends.end() && *end < corner; ++end) vertices_.push_back({*end});
      vertices_.push_back({corner});
    }
    for (; end != ends.end(); ++end) vertices_.push_back({*end});
  }

  void link_vertices(const PerAxis<std::vector<Index>>& first_condition) {
    for (const Axis axis : both_axes) {
      conditions_at_[axis] = CsrArray::in_order(
          vertices_.size(),
          [&](Index vertex, const auto& add) {
            for (std::size_t order = 0;
                 const Run* run = grid_->run_through(axis, order, vertices_[vertex].at); ++order) {
              add(first_condition[axis][order] +
                  static_cast<Index>(run - grid_->runs(axis, order).data()));
            }
          },
          /*usual_length=*/2);
    }
    vertices_of_ = CsrArray(conditions_.size(), [&](const auto& add) {
      for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
        for (const Axis axis : both_axes) {
          for (const Index condition : conditions_at_[axis][vertex]) add(condition, vertex);
        }
      }
    });
    for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
      vertices_[vertex].first_unknown = unknowns_;
      unknowns_ += conditions_at_.x[vertex].size() * conditions_at_.y[vertex].size();
    }
  }

  /// A condition with p + 1 unknowns of its own, of consecutive orders from 0 at each vertex, can
  /// be met by those alone (Hermite interpolation). So it adds p + 1 to the rank and can go, which
  /// frees unknowns for others. On an EG mesh nothing remains.
  std::size_t drop_independent_conditions() {
    std::vector<Index> pending;
    for (Index vertex = 0; vertex < vertices_.size(); ++vertex) {
      for (const Axis axis : both_axes) pass_on_free_orders(vertex, axis, pending);
    }
    std::size_t rank = 0;
    while (!pending.empty()) {
      const Index dropped = pending.back();
      pending.pop_back();
      Condition& condition = conditions_[dropped];
      if (!condition.is_active) continue;
      condition.is_active = false;
      rank += coefficients_along(other(condition.axis));
      for (const Index vertex : vertices_of_[dropped]) {
        pass_on_free_orders(vertex, condition.axis, pending);
      }
    }
    return rank;
  }

  void pass_on_free_orders(Index vertex, Axis axis, std::vector<Index>& pending) {
    const auto by_order = conditions_at_[axis][vertex];
    Index& free = vertices_[vertex].free_orders[axis];
    for (; free < by_order.size() && !conditions_[by_order[free]].is_active; ++free) {
      for (const Index crossing : conditions_at_[other(axis)][vertex]) {
        if (++conditions_[crossing].own_unknowns == coefficients_along(axis)) {
          pending.push_back(crossing);
        }
      }
    }
  }

  [[nodiscard]] std::vector<SparseVector> remaining_equations() const {
    std::vector<SparseVector> equations;
    for (Index condition = 0; condition < conditions_.size(); ++condition) {
      if (!conditions_[condition].is_active) continue;
      const std::size_t count = coefficients_along(other(conditions_[condition].axis));
      for (std::size_t power = 0; power < count; ++power) {
        equations.push_back(equation(condition, power));
      }
    }
    return equations;
  }

  /// The coefficient of one power in Σ γ · (t − t_v)^(p − b), with t measured from the run's start.
  [[nodiscard]] SparseVector equation(Index index, std::size_t power) const {
    const Condition& condition = conditions_[index];
    const Axis along = other(condition.axis);
    const auto position = [&](Index vertex) {
      return grid_->scaled(along, vertices_[vertex].at[along]);
    };
    SparseVector row;
    for (const Index vertex : vertices_of_[index]) {
      const Coordinate offset = position(vertices_of_[index].front()) - position(vertex);
      for (std::size_t b = 0; b < conditions_at_[along][vertex].size(); ++b) {
        const std::size_t exponent = coefficients_along(along) - 1 - b;
        if (power > exponent) break;
        Rational coefficient = 1;
        for (std::size_t k = 1; k + power <= exponent; ++k) {
          coefficient = coefficient * offset * Rational(power + k, k);
        }
        const auto orders = PerAxis<std::size_t>::oriented(along, b, condition.order);
        const std::size_t unknown = (orders.x * conditions_at_.y[vertex].size()) + orders.y;
        row.push_back({vertices_[vertex].first_unknown + unknown, std::move(coefficient)});
      }
    }
    return row;
  }

  const Grid* grid_;
  std::vector<Condition> conditions_;
  std::vector<Vertex> vertices_;
  PerAxis<CsrArray> conditions_at_;  // for each vertex, by order
  CsrArray vertices_of_;
  std::size_t unknowns_ = 0;
};

}  // namespace

std::size_t spline_space_dimension(const Grid& grid) { return Cofactors(grid).dimension(); }

}  // namespace eglr::verify
