#include "eglr/fast/box_locator.hpp"

#include <algorithm>
#include <numeric>

namespace eglr::fast {

BoxLocator::BoxLocator(std::span<const BasicBox<double>> boxes) {
  items_.reserve(boxes.size());
  for (const auto& box : boxes) items_.push_back({box, items_.size()});
  build(items_);
}

std::size_t BoxLocator::build(std::span<Item> items) {
  if (items.empty()) return 0;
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

  const std::size_t node = nodes_.size();
  nodes_.emplace_back();
  const auto offset = static_cast<std::size_t>(items.data() - items_.data()) + items.size();
  const Node built{x, offset - not_left.size(), offset - right.size(),
                   build({items.begin(), not_left.begin()}), build(right)};
  nodes_[node] = built;
  return node;
}

std::size_t BoxLocator::find(const PerAxis<double>& point) const {
  for (const Node* node = nodes_.data();;
       node = &nodes_[point.x < node->x ? node->left : node->right]) {
    const auto cut = std::span(items_).subspan(node->begin, node->end - node->begin);
    const auto item = std::ranges::partition_point(
        cut, [&](const Item& each) { return each.box.y.high <= point.y; });
    if (item != cut.end() && item->box.y.low <= point.y && item->box.x.low <= point.x &&
        point.x < item->box.x.high) {
      return item->position;
    }
  }
}

}  // namespace eglr::fast
