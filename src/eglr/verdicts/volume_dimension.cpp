// Smoothing cofactors in a volume. A spline is a unique sum of truncated powers
//     γ(v, a, b, c) · (x − x_v)₊^(p − a) · (y − y_v)₊^(q − b) · (z − z_v)₊^(r − c)
// over the boxes' corners v off the high faces, with each order below the multiplicity of that
// plane at v. The jump of order a across a plane must vanish wherever the plane has no multiplicity
// above a. That makes two kinds of equation:
//   - on each line where two planes meet, the sum over a stretch vanishes past the stretch's end;
//   - this leaves one polynomial on each enclosed component of a plane, and that vanishes too.
// The dimension is the unknowns less the equations' rank.

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "eglr/verdicts/claims.hpp"
#include "eglr/verdicts/enclosed_components.hpp"
#include "eglr/verdicts/guesses.hpp"

namespace eglr::verify {

namespace {

using Corner = PerAxis<Tick, 3>;
using Orders = PerAxis<int, 3>;

class VolumeCofactors {
 public:
  explicit VolumeCofactors(const volumes::Grid& grid)
      : grid_(&grid), degree_(grid.mesh().degree()) {
    find_vertices();
    for (const Axis axis : all_axes<3>) {
      add_edge_equations(axis);
      add_component_equations(axis);
    }
  }

  std::size_t dimension(const std::function<bool(std::size_t)>& is_reached) {
    // Each equation cut down to its oldest unknowns gives a diagonal block of a triangular system,
    // so their rank is no more than the whole's. On an EG mesh it is the same.
    std::vector<SparseVector> blocks;
    for (const SparseVector& row : equations_) {
      const auto end = std::ranges::upper_bound(ends_of_ages_, row.front().index);
      blocks.emplace_back(row.begin(),
                          std::ranges::lower_bound(row, *end, {}, &BasicEntry<Rational>::index));
    }
    for (const auto* rows : {&blocks, &equations_}) {
      const std::size_t at_most = unknowns_ - rank_modulo_prime(*rows);
      if (is_reached(at_most)) return at_most;
    }
    return unknowns_ - exact_rank(equations_).rank;
  }

 private:
  struct Vertex {
    /// When halving would have made the last of its planes.
    std::int64_t age = 0;
    Corner at;
    Orders multiplicity{};
    std::size_t first_unknown = 0;
  };

  /// The tiles of a plane that touch a closed, perhaps flat, box.
  template <class Visit>
  void for_each_tile_touching(Axis axis, const volumes::TickBox& box, const Visit& visit) const {
    const volumes::Plane& plane = grid_->plane(axis, box[axis].low);
    const TickBox wanted = volumes::section(box, axis);
    const auto touches = [&](const TickBox& extent) {
      return on_every_axis<2>([&](Axis each) {
        return extent[each].low <= wanted[each].high && wanted[each].low <= extent[each].high;
      });
    };
    plane.index().for_each_where(touches, [&](std::size_t k) { visit(plane.tiles()[k]); });
  }

  static volumes::TickBox point_box(const Corner& at) {
    return per_axis<3>([&](Axis axis) { return TickInterval{at[axis], at[axis]}; });
  }

  [[nodiscard]] std::vector<Corner> corners() const {
    std::vector<Corner> all;
    for (const volumes::TickBox& box : grid_->boxes()) {
      nd::for_each_index(Orders{2, 2, 2}, [&](const Orders& sides) {
        const Corner at =
            per_axis<3>([&](Axis axis) { return box[axis][static_cast<Side>(sides[axis])]; });
        if (on_every_axis<3>([&](Axis axis) { return at[axis] < grid_->last_tick(axis); }))
          all.push_back(at);
      });
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  void find_vertices() {
    PerAxis<std::vector<std::int64_t>, 3> ages;
    for (std::int64_t turn = 0; const Axis axis : order_of_cuts<3>(*grid_)) {
      for (const std::int64_t coarseness : coarseness_of(*grid_, axis))
        ages[axis].push_back(turn - (3 * coarseness));
      ages[axis].front() = INT64_MIN;
      ++turn;
    }
    for (const Corner& at : corners()) {
      Vertex& vertex = vertices_.emplace_back(Vertex{INT64_MIN, at});
      for (const Axis axis : all_axes<3>) {
        vertex.age = std::max(vertex.age, ages[axis][at[axis]]);
        int& highest = vertex.multiplicity[axis];
        for_each_tile_touching(axis, point_box(at), [&](const volumes::Tile& tile) {
          highest = std::max(highest, tile.multiplicity);
        });
      }
    }
    std::ranges::sort(vertices_, {},
                      [](const Vertex& vertex) { return std::tie(vertex.age, vertex.at); });
    for (std::size_t k = 0; k < vertices_.size(); ++k) {
      vertices_[k].first_unknown = unknowns_;
      const auto& [a, b, c] = vertices_[k].multiplicity.values;
      unknowns_ += static_cast<std::size_t>(a * b * c);
      if (k + 1 == vertices_.size() || vertices_[k + 1].age != vertices_[k].age)
        ends_of_ages_.push_back(unknowns_);
    }
  }

  /// Calls `visit` with each group of vertices that agree on the first `shared` of these axes, in
  /// rising order on the rest.
  template <class Visit>
  void for_each_group(const std::array<Axis, 3>& axes, std::size_t shared,
                      const Visit& visit) const {
    std::vector<const Vertex*> sorted;
    sorted.reserve(vertices_.size());
    for (const Vertex& vertex : vertices_) sorted.push_back(&vertex);
    const auto key = [&](const Vertex* vertex) {
      return std::array{vertex->at[axes[0]], vertex->at[axes[1]], vertex->at[axes[2]]};
    };
    std::ranges::sort(sorted, {}, key);
    for (auto first = sorted.begin(); first != sorted.end();) {
      const auto last = std::find_if(first, sorted.end(), [&](const Vertex* vertex) {
        return !std::equal(axes.begin(), axes.begin() + shared, axes.begin(),
                           [&](Axis axis, Axis) { return vertex->at[axis] == (*first)->at[axis]; });
      });
      visit(std::span<const Vertex* const>(first, last));
      first = last;
    }
  }

  /// For each vertex of a line, the lowest multiplicity that a plane through the line has on the
  /// way to the next vertex, or to the boundary.
  [[nodiscard]] std::vector<int> onward(std::span<const Vertex* const> line, Axis along,
                                        Axis plane) const {
    volumes::TickBox extent = point_box(line.front()->at);
    const Tick first = extent[along].low;
    extent[along].high = grid_->last_tick(along);
    std::vector<int> highest(extent[along].length());
    for_each_tile_touching(plane, extent, [&](const volumes::Tile& tile) {
      const TickInterval span = tile.placed(plane, 0)[along];
      for (Tick at = std::max(span.low, first); at < span.high; ++at)
        highest[at - first] = std::max(highest[at - first], tile.multiplicity);
    });
    std::vector<int> lowest;
    for (std::size_t k = 0; k < line.size(); ++k) {
      const Tick next = k + 1 < line.size() ? line[k + 1]->at[along] : extent[along].high;
      lowest.push_back(*std::min_element(highest.begin() + (line[k]->at[along] - first),
                                         highest.begin() + (next - first)));
    }
    return lowest;
  }

  void add_edge_equations(Axis along) {
    const PerAxis<Axis> planes = volumes::axes_across(along);
    for_each_group({planes.x, planes.y, along}, 2, [&](std::span<const Vertex* const> line) {
      const PerAxis<std::vector<int>> goes_on{onward(line, along, planes.x),
                                              onward(line, along, planes.y)};
      const auto most = per_axis<2>([&](Axis k) {
        return std::ranges::max(
                   line, {}, [&](const Vertex* vertex) { return vertex->multiplicity[planes[k]]; })
            ->multiplicity[planes[k]];
      });
      nd::for_each_index(most, [&](const PerAxis<int>& order) {
        Orders fixed{free, free, free};
        for (const Axis k : both_axes) fixed[planes[k]] = order[k];
        for (std::size_t first = 0, last = 0; last < line.size(); ++last) {
          if (goes_on.x[last] > order.x && goes_on.y[last] > order.y) continue;
          add_vanishing(line.subspan(first, last + 1 - first), fixed);
          first = last + 1;
        }
      });
    });
  }

  void add_component_equations(Axis across) {
    const PerAxis<Axis> within = volumes::axes_across(across);
    for_each_group({across, within.x, within.y}, 1, [&](std::span<const Vertex* const> on_plane) {
      const volumes::Plane& plane = grid_->plane(across, on_plane.front()->at[across]);
      Orders fixed{free, free, free};
      const int most =
          std::ranges::max(plane.tiles(), {}, &volumes::Tile::multiplicity).multiplicity;
      for (fixed[across] = 0; fixed[across] < most; ++fixed[across]) {
        for (const auto& corner : enclosed_components_of(
                 plane, fixed[across], {grid_->last_tick(within.x), grid_->last_tick(within.y)})) {
          std::vector<const Vertex*> below;
          std::ranges::copy_if(on_plane, std::back_inserter(below), [&](const Vertex* vertex) {
            return vertex->at[within.x] <= corner.x && vertex->at[within.y] <= corner.y;
          });
          add_vanishing(below, fixed);
        }
      }
    });
  }

  /// The coefficient of t^power in (t − t_v)^exponent, with t measured from `origin`.
  [[nodiscard]] Rational coefficient(Axis axis, Tick origin, Tick vertex, int exponent,
                                     int power) const {
    if (power > exponent) return 0;
    const Coordinate offset = grid_->scaled(axis, origin) - grid_->scaled(axis, vertex);
    Coordinate value = 1;
    for (int k = 1; k + power <= exponent; ++k) value = value * offset * (power + k) / k;
    return value;
  }

  /// The sum over some vertices of the terms with the fixed orders is the zero polynomial in the
  /// free axes.
  void add_vanishing(std::span<const Vertex* const> vertices, const Orders& fixed) {
    const auto is_free = [&](Axis axis) { return fixed[axis] == free; };
    nd::for_each_index(
        per_axis<3>([&](Axis axis) { return is_free(axis) ? degree_[axis] + 1 : 1; }),
        [&](const Orders& power) {
          SparseVector row;
          for (const Vertex* vertex : vertices)
            add_terms(*vertex, vertices.front()->at, fixed, power, row);
          std::ranges::sort(row, {}, &BasicEntry<Rational>::index);
          if (!row.empty()) equations_.push_back(std::move(row));
        });
  }

  void add_terms(const Vertex& vertex, const Corner& origin, const Orders& fixed,
                 const Orders& power, SparseVector& row) const {
    std::size_t unknown = vertex.first_unknown;
    nd::for_each_index(vertex.multiplicity, [&](const Orders& order) {
      Rational value = 1;
      const bool counts = on_every_axis<3>([&](Axis axis) {
        if (fixed[axis] != free) return order[axis] == fixed[axis];
        value = value * coefficient(axis, origin[axis], vertex.at[axis],
                                    degree_[axis] - order[axis], power[axis]);
        return value.sign() != 0;
      });
      if (counts) row.push_back({unknown, std::move(value)});
      ++unknown;
    });
  }

  static constexpr int free = -1;

  const volumes::Grid* grid_;
  volumes::Degree degree_;
  /// Oldest first.
  std::vector<Vertex> vertices_;
  std::size_t unknowns_ = 0;
  /// For each age, the unknowns up to it.
  std::vector<std::size_t> ends_of_ages_;
  std::vector<SparseVector> equations_;
};

}  // namespace

std::size_t spline_space_dimension(const volumes::Grid& grid,
                                   const std::function<bool(std::size_t)>& is_reached) {
  return VolumeCofactors(grid).dimension(is_reached);
}

}  // namespace eglr::verify
