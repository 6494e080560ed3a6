#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr {

/// Finds the boxes that overlap a region: a balanced hierarchy of bounding boxes that only
/// compares coordinates, so it is exact at any depth. Built in O(n log n); on a graded mesh a
/// query costs about log n plus its answer. Boxes may be flat, as meshlines are.
template <class Number, std::size_t Axes = 2>
class BoxIndex {
 public:
  using Region = BasicBox<Number, Axes>;

  explicit BoxIndex(std::span<const Region> boxes);

  /// Calls `visit` with the position of each box that passes `test`, which must also pass every box
  /// around such a one.
  template <class Test, class Visit>
  void for_each_where(const Test& test, const Visit& visit) const {
    search(1, items_, test, [&](std::size_t position) {
      visit(position);
      return false;
    });
  }

  /// The same for the boxes that overlap `region`.
  template <class Visit>
  void for_each_overlapping(const Region& region, const Visit& visit) const {
    for_each_where([&](const Region& box) { return overlaps(box, region); }, visit);
  }

  [[nodiscard]] bool overlaps_any(const Region& region) const {
    const auto test = [&](const Region& box) { return overlaps(box, region); };
    return search(1, items_, test, [](std::size_t) { return true; });
  }

 private:
  struct Item {
    Region box;
    std::size_t position;
  };
  static constexpr std::size_t leaf_size = 8;

  // Node k has the children 2k and 2k + 1, which share its items half and half.
  void build(std::size_t node, std::span<Item> items, Axis axis);

  /// Stops, and says so, once `found` returns true.
  template <class Test, class Found>
  // NOLINTNEXTLINE(modernize-use-nodiscard): a plain visit has no use for the answer
  bool search(std::size_t node, std::span<const Item> items, const Test& test,
              const Found& found) const {
    if (items.empty() || !test(bounds_[node])) return false;
    if (items.size() <= leaf_size) {
      return std::ranges::any_of(
          items, [&](const Item& item) { return test(item.box) && found(item.position); });
    }
    const std::size_t half = items.size() / 2;
    return search(2 * node, items.first(half), test, found) ||
           search((2 * node) + 1, items.subspan(half), test, found);
  }

  std::vector<Item> items_;
  std::vector<Region> bounds_;
};

template <class Number, std::size_t Axes>
BoxIndex<Number, Axes>::BoxIndex(std::span<const Region> boxes) {
  items_.reserve(boxes.size());
  for (const Region& box : boxes) items_.push_back({box, items_.size()});
  if (!items_.empty()) build(1, items_, Axis::x);
}

template <class Number, std::size_t Axes>
void BoxIndex<Number, Axes>::build(std::size_t node, std::span<Item> items, Axis axis) {
  if (bounds_.size() <= node) bounds_.resize(node + 1);
  if (items.size() <= leaf_size) {
    bounds_[node] = items.front().box;
    for (const Item& item : items) bounds_[node] = hull(bounds_[node], item.box);
    return;
  }
  const std::size_t half = items.size() / 2;
  std::ranges::nth_element(
      items, items.begin() + static_cast<std::ptrdiff_t>(half),
      [&](const Item& a, const Item& b) { return a.box[axis].low < b.box[axis].low; });
  const auto next = static_cast<Axis>((static_cast<std::size_t>(axis) + 1) % Axes);
  build(2 * node, items.first(half), next);
  build((2 * node) + 1, items.subspan(half), next);
  bounds_[node] = hull(bounds_[2 * node], bounds_[(2 * node) + 1]);
}

// Most rooms use these, and would each compile them again.
extern template class BoxIndex<Coordinate, 2>;
extern template class BoxIndex<Coordinate, 3>;
extern template class BoxIndex<Tick, 2>;

}  // namespace eglr
