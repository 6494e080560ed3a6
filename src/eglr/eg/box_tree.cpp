#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

std::vector<Meshline> joined_up(std::vector<Meshline> lines) { return merged(std::move(lines)); }
std::vector<volumes::Rectangle> joined_up(std::vector<volumes::Rectangle> walls) { return walls; }

}  // namespace

template <std::size_t Axes>
BasicBoxTree<Axes>::BasicBoxTree(PerAxis<Knots, Axes> start, Variant variant, const Limits& limits)
    : start_(std::move(start)),
      roots_(std::make_shared<const BasicRoots<Axes>>(start_)),
      bounds_(nd::support(start_)),
      variant_(variant),
      limits_(limits) {
  roots_->for_each([&](const Box& root) { add({.box = root}); });
}

template <std::size_t Axes>
int BasicBoxTree<Axes>::multiplicity(Axis axis, const Coordinate& at) const {
  if (start_[axis].size() == roots_->edges(axis).size()) return 1;
  return std::max(1, static_cast<int>(std::ranges::equal_range(start_[axis], at).size()));
}

template <std::size_t Axes>
Coordinate BasicBoxTree<Axes>::share_of_root(Axis axis, const Interval& span) const {
  return roots_->share(axis, span);
}

template <std::size_t Axes>
Axis BasicBoxTree<Axes>::halving_axis(int level) const {
  const std::size_t turn = static_cast<std::size_t>(level) % Axes;
  return static_cast<Axis>(variant_ == Variant::horizontal ? Axes - 1 - turn : turn);
}

template <std::size_t Axes>
std::vector<BoxId> BasicBoxTree<Axes>::leaves() const {
  return leaves_where([](const Box&) { return true; });
}

template <std::size_t Axes>
std::vector<BoxId> BasicBoxTree<Axes>::leaves_of_level(int level) const {
  std::vector<BoxId> found = boxes_of_level(level);
  std::erase_if(found, [&](BoxId id) { return !is_leaf(id); });
  return found;
}

template <std::size_t Axes>
std::vector<BoxId> BasicBoxTree<Axes>::beside(BoxId id, Axis axis, Side side,
                                              const Box& strip) const {
  const Coordinate& edge = box(id)[axis][side];
  if (edge == bounds_[axis][side]) return {};
  // Climb to the largest box with this edge: its sibling, or the next root, lies across.
  while (level(id) > 0 && box(nodes_[id].parent)[axis][side] == edge) id = nodes_[id].parent;
  const std::size_t stride = level(id) > 0 ? 1 : root_stride(axis);
  std::vector<BoxId> found;
  collect_along_edge(side == Side::high ? id + stride : id - stride, axis, opposite(side), strip,
                     found);
  return found;
}

template <std::size_t Axes>
void BasicBoxTree<Axes>::collect_along_edge(BoxId id, Axis axis, Side edge, const Box& strip,
                                            std::vector<BoxId>& found) const {
  if (is_leaf(id)) {
    found.push_back(id);
  } else if (halving_axis(level(id)) == axis) {
    collect_along_edge(child(id, edge), axis, edge, strip, found);
  } else {
    for (const Side side : both_sides) {
      if (const Axis cut = halving_axis(level(id));
          overlaps(box(child(id, side))[cut], strip[cut])) {
        collect_along_edge(child(id, side), axis, edge, strip, found);
      }
    }
  }
}

template <std::size_t Axes>
std::optional<BoxId> BasicBoxTree<Axes>::find(const Box& wanted) const {
  if (!contains(bounds_, wanted) || !overlaps(bounds_, wanted) || !overlaps(wanted, wanted)) {
    return std::nullopt;
  }
  BoxId id = 0;
  for (const Axis axis : all_axes<Axes>)
    id += root_stride(axis) * roots_->index_at(axis, wanted[axis].low);
  while (box(id) != wanted) {
    if (is_leaf(id)) return std::nullopt;
    const Axis axis = halving_axis(level(id));
    const BoxId high = child(id, Side::high);
    id = wanted[axis].low >= box(high)[axis].low ? high : child(id, Side::low);
  }
  return id;
}

template <std::size_t Axes>
void BasicBoxTree<Axes>::halve(BoxId leaf) {
  if (!is_leaf(leaf)) throw InputError("the box " + to_string(box(leaf)) + " is halved already");
  limits_.require_boxes(leaf_count() + 1);
  limits_.require_level(level(leaf) + 1);

  const Axis axis = halving_axis(level(leaf));
  Node low{.box = box(leaf), .level = level(leaf) + 1, .parent = leaf};
  Node high = low;
  low.box[axis].high = high.box[axis].low = midpoint(box(leaf)[axis]);
  nodes_[leaf].low_child = size();
  add(std::move(low));
  add(std::move(high));
}

template <std::size_t Axes>
void BasicBoxTree<Axes>::undo_since(std::size_t earlier_size) {
  while (size() > std::max(earlier_size, root_count())) {
    nodes_[nodes_.back().parent].low_child = none;
    levels_[static_cast<std::size_t>(nodes_.back().level)].pop_back();
    if (levels_.back().empty()) levels_.pop_back();
    nodes_.pop_back();
  }
}

template <std::size_t Axes>
std::vector<WallOf<Axes>> BasicBoxTree<Axes>::lines_since(std::size_t earlier_size) const {
  std::vector<WallOf<Axes>> lines;
  for (BoxId low = std::max(earlier_size, root_count()); low < size(); low += 2) {
    const Axis axis = halving_axis(level(low) - 1);
    lines.push_back(Shapes<Axes>::wall(axis, box(low)[axis].high, box(low)));
  }
  return joined_up(std::move(lines));
}

template <std::size_t Axes>
MeshOf<Axes> BasicBoxTree<Axes>::mesh(const PerAxis<int, Axes>& degree) const {
  MeshOf<Axes> mesh = MeshOf<Axes>::tensor(degree, start_).with(lines_since(0));
  mesh.set_start(start_);
  return mesh;
}

template <std::size_t Axes>
std::size_t BasicBoxTree<Axes>::root_stride(Axis axis) const {
  std::size_t stride = 1;
  for (const Axis each : all_axes<Axes>) stride *= each < axis ? roots_->edges(each).size() - 1 : 1;
  return stride;
}

template <std::size_t Axes>
void BasicBoxTree<Axes>::add(Node node) {
  const auto level = static_cast<std::size_t>(node.level);
  if (level == levels_.size()) levels_.emplace_back();
  levels_[level].push_back(size());
  nodes_.push_back(std::move(node));
}

template class BasicBoxTree<2>;
template class BasicBoxTree<3>;

}  // namespace eglr
