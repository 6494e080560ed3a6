#include "eglr/core/direct_basis.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "eglr/base/large_vector.hpp"
#include "eglr/core/band.hpp"

namespace eglr::fast {

namespace {

/// Each column is in several windows, so the states of those of full height are found only once.
class ColumnStates {
 public:
  explicit ColumnStates(const LinkedTree& tree) : of_full_(2 * tree.leaf_count()) {
    tree.for_each_box(
        [&](NodeId id) { of_full_[id] = Band::full(tree, tree.halving_axis(id)).column(id); });
  }

  [[nodiscard]] Column of(const Band& band, NodeId id) const {
    return is_box(id) && band.is_full() ? of_full_[id] : band.column(id);
  }

 private:
  std::vector<Column> of_full_;
};

/// A knot of a band, by its place in a column. Most are never needed as more than that.
struct BandKnot {
  enum class Place : std::uint8_t { low, middle, high };
  NodeId column;
  Place place;

  [[nodiscard]] KnotId id(const Band& band) const {
    if (place == Place::middle) return band.tree->middle(column);
    return band.tree->ends(column, band.along)[place == Place::low ? Side::low : Side::high];
  }
};

/// The knots of a band from one column on, for the windows that start in that column.
class BandKnots {
 public:
  BandKnots(const Band& band, NodeId id, const ColumnStates& states) {
    using enum BandKnot::Place;
    const LinkedTree& tree = *band.tree;
    const auto degree = static_cast<std::size_t>(tree.settings().degree[band.along]);
    length_ = degree + 2;
    Column column = states.of(band, id);
    const std::size_t edges = tree.beside(id, band.along, Side::low) == outside ? degree + 1 : 1;
    const std::size_t wanted = edges + (column == Column::split ? 1 : 0) + length_ - 1;

    while (size_ < edges) add({id, low});
    while (column == Column::whole || column == Column::split) {
      if (column == Column::whole) {
        whole_intervals_ |= 1U << (size_ - 1);
      } else {
        add({id, middle});
      }
      add({id, high});
      if (size_ >= wanted) break;
      id = tree.beside(id, band.along, Side::high);
      column = states.of(band, id);
    }
    while (column == Column::past_boundary && size_ < wanted) add(knots_[size_ - 1]);
    size_ = std::min(size_, wanted);
  }

  /// Calls `visit` with the knots of each window that is a function.
  template <class Visit>
  void for_each_function(const Visit& visit) const {
    const unsigned window_intervals = (1U << (length_ - 1)) - 1;
    for (std::size_t first = 0; first + length_ <= size_; ++first) {
      if (((whole_intervals_ >> first) & window_intervals) != 0) {
        visit(std::span(knots_).subspan(first, length_));
      }
    }
  }

 private:
  void add(BandKnot knot) { knots_[size_++] = knot; }

  std::array<BandKnot, std::size_t{2} * (max_degree + 2)> knots_;
  std::size_t size_ = 0;
  std::size_t length_ = 0;
  unsigned whole_intervals_ = 0;  // bit k: the knots k and k + 1 enclose a whole column
};

using Window = std::span<const BandKnot>;

/// Calls `visit` with the band, the lowest box of the first column, and the knots along the band.
template <class Visit>
void for_each_function(const LinkedTree& tree, const ColumnStates& states, const Visit& visit) {
  tree.for_each_box([&](NodeId id) {
    Band band = Band::full(tree, tree.halving_axis(id));
    const int fewest = tree.beside(id, other(band.along), Side::low) == outside ? 1 : band.rows;
    for (; band.rows >= fewest; --band.rows) {
      if (states.of(band, id) == Column::missing) continue;
      BandKnots(band, id, states).for_each_function([&](Window knots) { visit(band, id, knots); });
    }
  });
}

/// The edges of a band's rows, with those on the boundary repeated.
void write_row_edges(const Band& band, NodeId id, std::span<KnotId> edges) {
  const Axis across = other(band.along);
  const std::size_t first_row = edges.size() - static_cast<std::size_t>(band.rows);
  std::ranges::fill(edges.first(first_row), band.tree->ends(id, across).low);
  for (KnotId& edge : edges.subspan(first_row)) {
    edge = band.tree->ends(id, across).high;
    if (band.above(id) != outside) id = band.above(id);
  }
}

/// Fills in the coordinates, and returns the position among them of each knot.
std::vector<std::uint32_t> list_coordinates(const KnotTree& knots,
                                            std::vector<Coordinate>& coordinates) {
  std::vector<std::uint32_t> positions(knots.knot_count());
  coordinates.reserve(knots.knot_count());
  for (const KnotId knot : knots.in_order()) {
    positions[knot] = static_cast<std::uint32_t>(coordinates.size());
    coordinates.push_back(knots.value(knot));
  }
  return positions;
}

/// Sorts the rows within each stretch of the table. `ends` has the end of each stretch.
void sort_rows(CompactBasis& basis, const std::vector<std::size_t>& ends) {
  const std::size_t length = basis.row_length();
  std::vector<std::uint32_t> unsorted;
  std::vector<std::span<const std::uint32_t>> rows;
  auto next = basis.table.begin();
  for (const std::size_t end : ends) {
    unsorted.assign(next, basis.table.begin() + static_cast<std::ptrdiff_t>(end));
    rows.clear();
    for (std::size_t k = 0; k < unsorted.size(); k += length)
      rows.emplace_back(&unsorted[k], length);
    std::ranges::sort(rows, std::ranges::lexicographical_compare);
    for (const auto row : rows) next = std::ranges::copy(row, next).out;
  }
}

}  // namespace

// The first pass counts the functions that start at each x, so that the second can write each near
// its final place. That is faster than moving rows about a large table, and needs no second one.
// Here and in the other hot loops, `flatten` makes g++ inline the tree's small accessors.
[[gnu::flatten]] CompactBasis direct_basis(const LinkedTree& tree) {
  CompactBasis basis{tree.settings().degree, {}, {}};
  PerAxis<std::vector<std::uint32_t>> positions;
  for (const Axis axis : both_axes) {
    positions[axis] = list_coordinates(tree.knots(axis), basis.coordinates[axis]);
  }
  const ColumnStates states(tree);
  const auto first_x = [&](const Band& band, NodeId id, Window along) {
    return positions.x[band.along == Axis::x ? along[0].id(band) : tree.ends(id, Axis::x).low];
  };
  std::vector<std::size_t> next(basis.coordinates.x.size() + 1);
  for_each_function(tree, states, [&](const Band& band, NodeId id, Window along) {
    next[first_x(band, id, along) + 1] += basis.row_length();
  });
  std::partial_sum(next.begin(), next.end(), next.begin());

  basis.table = large_vector<std::uint32_t>(next.back());
  for_each_function(tree, states, [&](const Band& band, NodeId id, Window along) {
    std::size_t& place = next[first_x(band, id, along)];
    for (const Axis axis : both_axes) {
      const auto knots = std::span(basis.table).subspan(place, basis.knot_count(axis));
      place += knots.size();
      if (axis == band.along) {
        std::ranges::transform(along, knots.begin(), [&](BandKnot knot) { return knot.id(band); });
      } else {
        write_row_edges(band, id, knots);
      }
      for (std::uint32_t& knot : knots) knot = positions[axis][knot];
    }
  });
  sort_rows(basis, next);
  return basis;
}

std::size_t count_functions(const LinkedTree& tree) {
  std::size_t count = 0;
  for_each_function(tree, ColumnStates(tree), [&](const Band&, NodeId, Window) { ++count; });
  return count;
}

}  // namespace eglr::fast
