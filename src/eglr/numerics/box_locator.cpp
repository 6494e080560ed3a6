#include "eglr/numerics/box_locator.hpp"

#include <algorithm>
#include <numeric>

namespace eglr::fast {

BoxLocator::BoxLocator(std::span<const BasicBox<double>> boxes) {
  items_.reserve(boxes.size());
  for (const auto& box : boxes) items_.push_back({box, items_.size()});
  nodes_.emplace_back();
  build(items_, none);
}

BoxLocator::Position BoxLocator::build(std::span<Item> items, Position parent) {
  if (items.empty()) return none;
  BasicBox<double> bounds = items.front().box;
  for (const Item& item : items) bounds = hull(bounds, item.box);
  const double x = std::midpoint(bounds.x.low, bounds.x.high);

  // Between two neighbouring doubles there is no midpoint, so the widest boxes always stay.
  const auto not_left = std::ranges::partition(
      items, [&](const Item& item) { return item.box.x.high <= x && item.box.x != bounds.x; });
  const auto right = std::ranges::partition(
      not_left, [&](const Item& item) { return item.box.x.low < x || item.box.x == bounds.x; });
  std::ranges::sort(not_left.begin(), right.begin(), {},
                    [](const Item& item) { return item.box.y.low; });

  const auto node = static_cast<Position>(nodes_.size());
  nodes_.emplace_back();
  const auto end = static_cast<std::size_t>(items.data() - items_.data()) + items.size();
  const Node built{
      .x = x,
      .height = bounds.y,
      .begin = static_cast<Position>(end - not_left.size()),
      .end = static_cast<Position>(end - right.size()),
      .parent = parent,
      .children = {build({items.begin(), not_left.begin()}, node), build(right, node)}};
  nodes_[node] = built;
  return node;
}

// On a graded mesh the box is at or near the lowest node that can hold it, so the search of the
// nodes' own boxes starts there and climbs.
std::size_t BoxLocator::find(const PerAxis<double>& point) const {
  const Node* node = nullptr;
  for (const Node* next = &nodes_[root]; next->height.low <= point.y && point.y < next->height.high;
       next = &nodes_[node->children[point.x < node->x ? 0 : 1]]) {
    node = next;
  }
  for (;; node = &nodes_[node->parent]) {
    const auto cut = std::span(items_).subspan(node->begin, node->end - node->begin);
    const auto item = std::ranges::partition_point(
        cut, [&](const Item& each) { return each.box.y.high <= point.y; });
    if (item != cut.end() && item->box.y.low <= point.y && item->box.x.low <= point.x &&
        point.x < item->box.x.high) {
      return item->position;
    }
  }
}

std::size_t VolumeLocator::find(const PerAxis<double, 3>& point) const {
  const auto holds = [&](const BasicBox<double, 3>& box) {
    return on_every_axis<3>(
        [&](Axis axis) { return box[axis].low <= point[axis] && point[axis] < box[axis].high; });
  };
  std::size_t found = 0;
  index_.for_each_where(holds, [&](std::size_t box) { found = box; });
  return found;
}

}  // namespace eglr::fast
