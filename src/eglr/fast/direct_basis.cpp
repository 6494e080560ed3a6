#include "eglr/fast/direct_basis.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "eglr/fast/band.hpp"

namespace eglr::fast {

namespace {

/// The knots of a band from one column on, for the windows that start in that column.
class BandKnots {
 public:
  BandKnots(const Band& band, NodeId id) {
    const LinkedTree& tree = *band.tree;
    const auto degree = static_cast<std::size_t>(tree.settings().degree[band.along]);
    length_ = degree + 2;
    Column column = band.column(id);
    const std::size_t edges = tree.beside(id, band.along, Side::low) == outside ? degree + 1 : 1;
    const std::size_t wanted = edges + (column == Column::split ? 1 : 0) + length_ - 1;

    while (size_ < edges) add(tree.ends(id, band.along).low);
    while (column == Column::whole || column == Column::split) {
      if (column == Column::whole) {
        whole_intervals_ |= 1U << (size_ - 1);
      } else {
        add(tree.middle(id));
      }
      add(tree.ends(id, band.along).high);
      if (size_ >= wanted) break;
      id = tree.beside(id, band.along, Side::high);
      column = band.column(id);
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
  void add(KnotId knot) { knots_[size_++] = knot; }

  std::array<KnotId, std::size_t{2} * (max_degree + 2)> knots_;
  std::size_t size_ = 0;
  std::size_t length_ = 0;
  unsigned whole_intervals_ = 0;  // bit k: the knots k and k + 1 enclose a whole column
};

/// Calls `visit` with the band, the lowest box of the first column, and the knots along the band.
template <class Visit>
void for_each_function(const LinkedTree& tree, const Visit& visit) {
  tree.for_each_box([&](NodeId id) {
    const Axis along = tree.halving_axis(id);
    const int full = tree.settings().degree[other(along)] + 1;
    const int fewest = tree.beside(id, other(along), Side::low) == outside ? 1 : full;
    for (Band band{&tree, along, fewest}; band.rows <= full; ++band.rows) {
      BandKnots(band, id).for_each_function(
          [&](std::span<const KnotId> knots) { visit(band, id, knots); });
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
                                            std::vector<Dyadic>& coordinates) {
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
CompactBasis direct_basis(const LinkedTree& tree) {
  CompactBasis basis{tree.settings().degree, {}, {}};
  PerAxis<std::vector<std::uint32_t>> positions;
  for (const Axis axis : both_axes) {
    positions[axis] = list_coordinates(tree.knots(axis), basis.coordinates[axis]);
  }
  std::vector<std::size_t> next(basis.coordinates.x.size() + 1);
  for_each_function(tree, [&](const Band& band, NodeId id, std::span<const KnotId> along) {
    const KnotId first = band.along == Axis::x ? along.front() : tree.ends(id, Axis::x).low;
    next[positions.x[first] + 1] += basis.row_length();
  });
  std::partial_sum(next.begin(), next.end(), next.begin());

  basis.table.resize(next.back());
  std::array<KnotId, max_degree + 2> buffer{};
  for_each_function(tree, [&](const Band& band, NodeId id, std::span<const KnotId> along) {
    const auto across = std::span(buffer).first(basis.knot_count(other(band.along)));
    write_row_edges(band, id, across);
    const auto knots = PerAxis<std::span<const KnotId>>::oriented(band.along, along, across);
    std::size_t& place = next[positions.x[knots.x.front()]];
    for (const Axis axis : both_axes) {
      for (const KnotId knot : knots[axis]) basis.table[place++] = positions[axis][knot];
    }
  });
  sort_rows(basis, next);
  return basis;
}

std::size_t count_functions(const LinkedTree& tree) {
  std::size_t count = 0;
  for_each_function(tree, [&](const Band&, NodeId, std::span<const KnotId>) { ++count; });
  return count;
}

}  // namespace eglr::fast
