#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/reference.hpp"

namespace eglr {

BoxTree::BoxTree(const Domain& domain, Variant variant, const Limits& limits)
    : bounds_(domain.box()), variant_(variant), limits_(limits) {
  require_valid(domain, limits_);
  start_ = domain.start();
  roots_ = std::make_shared<const Roots>(start_);
  const Knots& x = roots_->edges(Axis::x);
  const Knots& y = roots_->edges(Axis::y);
  for (std::size_t row = 1; row < y.size(); ++row) {
    for (std::size_t column = 1; column < x.size(); ++column) {
      add({.box = {{x[column - 1], x[column]}, {y[row - 1], y[row]}}});
    }
  }
}

int BoxTree::multiplicity(Axis axis, const Coordinate& at) const {
  if (start_[axis].size() == roots_->edges(axis).size()) return 1;
  return std::max(1, static_cast<int>(std::ranges::equal_range(start_[axis], at).size()));
}

Coordinate BoxTree::share_of_root(Axis axis, const Interval& span) const {
  return roots_->share(axis, span);
}

Axis BoxTree::halving_axis(int level) const {
  const Axis of_squares = variant_ == Variant::horizontal ? Axis::y : Axis::x;
  return level % 2 == 0 ? of_squares : other(of_squares);
}

std::vector<BoxId> BoxTree::leaves() const {
  return leaves_where([](const Box&) { return true; });
}

std::vector<BoxId> BoxTree::leaves_of_level(int level) const {
  std::vector<BoxId> found = boxes_of_level(level);
  std::erase_if(found, [&](BoxId id) { return !is_leaf(id); });
  return found;
}

std::vector<BoxId> BoxTree::beside(BoxId id, Axis axis, Side side, const Interval& strip) const {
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

void BoxTree::collect_along_edge(BoxId id, Axis axis, Side edge, const Interval& strip,
                                 std::vector<BoxId>& found) const {
  if (is_leaf(id)) {
    found.push_back(id);
  } else if (halving_axis(level(id)) == axis) {
    collect_along_edge(child(id, edge), axis, edge, strip, found);
  } else {
    for (const Side side : both_sides) {
      if (overlaps(box(child(id, side))[other(axis)], strip)) {
        collect_along_edge(child(id, side), axis, edge, strip, found);
      }
    }
  }
}

std::optional<BoxId> BoxTree::find(const Box& wanted) const {
  if (!contains(bounds_, wanted) || !overlaps(bounds_, wanted) || !overlaps(wanted, wanted)) {
    return std::nullopt;
  }
  BoxId id = 0;
  for (const Axis axis : both_axes)
    id += root_stride(axis) * roots_->index_at(axis, wanted[axis].low);
  while (box(id) != wanted) {
    if (is_leaf(id)) return std::nullopt;
    const Axis axis = halving_axis(level(id));
    const BoxId high = child(id, Side::high);
    id = wanted[axis].low >= box(high)[axis].low ? high : child(id, Side::low);
  }
  return id;
}

void BoxTree::halve(BoxId leaf) {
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

void BoxTree::undo_since(std::size_t earlier_size) {
  while (size() > std::max(earlier_size, root_count())) {
    nodes_[nodes_.back().parent].low_child = none;
    levels_[static_cast<std::size_t>(nodes_.back().level)].pop_back();
    if (levels_.back().empty()) levels_.pop_back();
    nodes_.pop_back();
  }
}

std::vector<Meshline> BoxTree::lines_since(std::size_t earlier_size) const {
  std::vector<Meshline> lines;
  for (BoxId low = std::max(earlier_size, root_count()); low < size(); low += 2) {
    const Axis axis = halving_axis(level(low) - 1);
    lines.push_back({axis, box(low)[axis].high, box(low)[other(axis)], 1});
  }
  return merged(std::move(lines));
}

Mesh BoxTree::mesh(const Degree& degree) const {
  Mesh mesh = Mesh::tensor(degree, start_).with(lines_since(0));
  mesh.set_start(start_);
  return mesh;
}

std::size_t BoxTree::root_stride(Axis axis) const {
  return axis == Axis::x ? 1 : roots_->edges(Axis::x).size() - 1;
}

void BoxTree::add(Node node) {
  const auto level = static_cast<std::size_t>(node.level);
  if (level == levels_.size()) levels_.emplace_back();
  levels_[level].push_back(size());
  nodes_.push_back(std::move(node));
}

}  // namespace eglr
