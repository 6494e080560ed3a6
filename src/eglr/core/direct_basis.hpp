#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <vector>

#include "eglr/core/band.hpp"
#include "eglr/core/grading.hpp"
#include "eglr/core/row_order.hpp"
#include "eglr/space.hpp"

namespace eglr::core {

/// Reads the LR B-splines off a nested tree, without knot insertion (band.hpp). About linear in the
/// tree, which must outlive this.
template <std::size_t Axes>
class DirectBasis {
 public:
  // Here and in the other hot loops, `flatten` makes g++ inline the tree's small accessors.
  [[gnu::flatten]] explicit DirectBasis(const Tree<Axes>& tree)
      : tree_(&tree), of_first_band_(2 * tree.leaf_count()) {
    EGLR_ASSERT(is_nested(tree));
    for (const Axis axis : all_axes<Axes>) {
      ticks_[axis] = tree.grid(axis).ticks();
      windows_[axis] = Windows(tree.grid(axis), ticks_[axis]);
    }
    tree.for_each_box([&](NodeId id) {
      Strip strip = first_strip(id);
      of_first_band_[id] = strip.is_on_grid() ? strip.band.column(id) : Column::missing;
      if (next_strip(strip, id)) with_more_bands_.push_back(id);
    });
  }

  [[nodiscard]] std::size_t count() const {
    std::size_t functions = 0;
    for_each_function([&](const Strip&, const Tick*) { ++functions; });
    return functions;
  }

  [[nodiscard, gnu::flatten]] BasicFunctionTable<Axes> table() const {
    BasicFunctionTable<Axes> basis{};
    for (const Axis axis : all_axes<Axes>) {
      basis.degree[axis] = tree_->grid(axis).degree();
      basis.coordinates[axis].resize(ticks_[axis].size());
      for (KnotId knot = 0; knot < ticks_[axis].size(); ++knot) {
        basis.coordinates[axis][ticks_[axis][knot]] = tree_->grid(axis).value(knot);
      }
    }
    const std::size_t row_length = basis.row_length();
    GrowingArray<Tick> rows;
    rows.reserve(row_length * tree_->leaf_count());
    for_each_function([&](const Strip& strip, const Tick* along) {
      Tick* row = rows.extend(row_length);
#pragma GCC unroll 4
      for (const Axis axis : all_axes<Axes>) {
        const Tick* knots =
            axis == strip.band.along ? along : windows_[axis].knots(strip.windows[axis]);
        row = copy_knots(knots, basis.knot_count(axis), row);
      }
    });
    basis.table = sorted_rows(rows, row_length, ticks_[Axis::x].size());
    return basis;
  }

 private:
  /// A band with its window on every other axis.
  struct Strip {
    Band<Axes> band{};
    PerAxis<std::uint32_t, Axes> windows{};
    /// Most boxes begin only one band, whose columns are looked at once and remembered.
    bool is_first = true;

    [[nodiscard]] bool is_on_grid() const {
      return std::ranges::all_of(all_axes<Axes>, [&](Axis axis) { return band.rows[axis] > 0; });
    }
  };

  /// A loop of unknown length would cost more than the few ticks that it copies.
  static Tick* copy_knots(const Tick* from, std::size_t count, Tick* to) {
    if (count < 4 || count > 8) return std::copy_n(from, count, to);
    std::memcpy(to, from, 4 * sizeof(Tick));
    std::memcpy(to + count - 4, from + count - 4, 4 * sizeof(Tick));
    return to + count;
  }

  [[nodiscard]] BasicInterval<std::uint32_t> windows_from(NodeId id, Axis axis) const {
    return windows_[axis].beginning_in(tree_->interval(id, axis));
  }

  void set_window(Strip& strip, Axis axis, std::uint32_t window) const {
    strip.windows[axis] = window;
    strip.band.rows[axis] = windows_[axis].rows(window);
  }

  [[nodiscard]] Strip first_strip(NodeId id) const {
    Strip strip{{tree_, tree_->halving_axis(id)}};
#pragma GCC unroll 4
    for (const Axis axis : all_axes<Axes>) {
      strip.band.rows[axis] = 1;
      if (axis != strip.band.along) set_window(strip, axis, windows_from(id, axis).low);
    }
    return strip;
  }

  /// Counts through the bands that begin at this box; false after the last.
  bool next_strip(Strip& strip, NodeId id) const {
    strip.is_first = false;
#pragma GCC unroll 4
    for (const Axis axis : all_axes<Axes>) {
      if (axis == strip.band.along) continue;
      const auto [first, end] = windows_from(id, axis);
      const std::uint32_t next = strip.windows[axis] + 1;
      set_window(strip, axis, next < end ? next : first);
      if (next < end) return true;
    }
    return false;
  }

  [[nodiscard]] Column column(const Strip& strip, NodeId id) const {
    if (!is_box(id)) return Column::missing;
    return strip.is_first ? of_first_band_[id] : strip.band.column(id);
  }

  /// Calls `visit` with each function's strip and its knots along it.
  template <class Visit>
  [[gnu::flatten]] void for_each_function(const Visit& visit) const {
    GrowingArray<Tick> knots;
    const auto begins_run = [&](const Strip& strip, NodeId id) {
      return column(strip, id) != Column::missing &&
             column(strip, tree_->beside(id, tree_->halving_axis(id), Side::low)) ==
                 Column::missing;
    };
    tree_->for_each_box([&](NodeId id) {
      if (begins_run(Strip(), id)) follow_run(first_strip(id), id, knots, visit);
    });
    for (const NodeId id : with_more_bands_) {
      for (Strip strip = first_strip(id); next_strip(strip, id);) {
        if (strip.is_on_grid() && begins_run(strip, id)) follow_run(strip, id, knots, visit);
      }
    }
  }

  /// Lists the knots from this column to the next that is missing.
  template <class Visit>
  void follow_run(const Strip& strip, NodeId id, GrowingArray<Tick>& knots,
                  const Visit& visit) const {
    const Axis along = strip.band.along;
    const AxisGrid& grid = tree_->grid(along);
    const auto length = static_cast<std::size_t>(grid.degree()) + 2;
    const std::vector<Tick>& ticks = ticks_[along];
    const auto add = [&](KnotId knot) {
      for (int copy = grid.multiplicity(knot); copy > 0; --copy) *knots.extend(1) = ticks[knot];
    };
    knots.clear();
    add(tree_->ends(id, along).low);
    // A window is visited as soon as it is complete, so it reaches the last whole column.
    std::size_t last_whole = 0;
    std::size_t first = 0;
    for (Column state; (state = column(strip, id)) != Column::missing;
         id = tree_->beside(id, along, Side::high)) {
      const IntervalId interval = tree_->interval(id, along);
      if (state == Column::whole) {
        last_whole = knots.size();
      } else {
        *knots.extend(1) = ticks[grid.ends(grid.low_half(interval)).high];
      }
      add(grid.ends(interval).high);
      for (; first + length <= knots.size(); ++first) {
        if (first < last_whole) visit(strip, &knots[first]);
      }
    }
  }

  const Tree<Axes>* tree_;
  PerAxis<std::vector<Tick>, Axes> ticks_;
  PerAxis<Windows, Axes> windows_;
  std::vector<Column> of_first_band_;
  std::vector<NodeId> with_more_bands_;
};

}  // namespace eglr::core
