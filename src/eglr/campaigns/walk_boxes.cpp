#include "eglr/campaigns/walk_boxes.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "eglr/campaigns/either.hpp"
#include "eglr/lr/side_memo.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/marking/tick_cell.hpp"
#include "eglr/walks.hpp"

namespace eglr {

namespace {

template <class Item, class SizeOf>
std::vector<Item> smallest_of(const std::vector<Item>& items, const SizeOf& size_of) {
  auto least = size_of(items.front());
  std::vector<Item> smallest;
  for (const Item& item : items) {
    const auto size = size_of(item);
    if (size < least) {
      least = size;
      smallest.clear();
    }
    if (size == least) smallest.push_back(item);
  }
  return smallest;
}

/// Orders boxes by their levels, and those among equal squares or cubes by their measures.
template <std::size_t Axes>
auto size_in(const nd::Start<Axes>& start) {
  return [roots = BasicRoots<Axes>(start),
          is_even = is_of_equal_cubes(start)](const nd::Box<Axes>& box) {
    return is_even ? nd::measure(box) : -roots.level_of(box);
  };
}

}  // namespace

template <std::size_t Axes>
WalkBoxes<Axes>::WalkBoxes(const MeshOf<Axes>& mesh, nd::Start<Axes> start)
    : start_(std::move(start)), ticks_(mesh.ticks()), boxes_(mesh.boxes_in(ticks_)) {}

template <std::size_t Axes>
nd::Box<Axes> WalkBoxes<Axes>::holding(const nd::Point<Axes>& point) const {
  const TickBox cell = cell_holding(point, ticks_);
  return value(
      *std::ranges::find_if(boxes_, [&](const TickBox& box) { return contains(box, cell); }));
}

template <std::size_t Axes>
std::vector<nd::TickBox<Axes>> WalkBoxes<Axes>::finest() const {
  if (auto found = finest_of_halves()) return *std::move(found);
  return smallest_of(boxes_,
                     [&, size = size_in(start_)](const TickBox& box) { return size(value(box)); });
}

template <std::size_t Axes>
std::optional<std::vector<nd::TickBox<Axes>>> WalkBoxes<Axes>::finest_of_halves() const {
  const BasicRoots<Axes> roots(start_);
  auto twos = per_axis<Axes>([&](Axis axis) { return SideMemo<std::int64_t>(ticks_[axis]); });
  bool are_halves = true;
  std::vector<TickBox> found = smallest_of(boxes_, [&](const TickBox& box) {
    std::int64_t sum = 0;
    on_every_axis<Axes>([&](Axis axis) {
      const TickInterval& side = box[axis];
      sum += twos[axis].of(side, [&] {
        const Coordinate length = ticks_[axis].value(side.high) - ticks_[axis].value(side.low);
        const Coordinate root = roots.around(axis, ticks_[axis].value(side.low)).length();
        are_halves &= length.odd_numerator() == root.odd_numerator() &&
                      length.odd_denominator() == root.odd_denominator();
        return length.twos() - root.twos();
      });
      return true;
    });
    return sum;
  });
  if (!are_halves) return std::nullopt;
  return found;
}

template <std::size_t Axes>
int WalkBoxes<Axes>::depth() const {
  return BasicRoots<Axes>(start_).level_of(value(finest().front()));
}

template class WalkBoxes<2>;
template class WalkBoxes<3>;

int depth_of(const std::vector<Box>& boxes, const Domain& domain) {
  const Start start = domain.start();
  return Roots(start).level_of(smallest_of(boxes, size_in(start)).front());
}

int depth_of(const Mesh& mesh, const Settings& settings) {
  return WalkBoxes<2>(mesh, settings.domain.start()).depth();
}

int depth_of(const volumes::Mesh& mesh, const volumes::Settings& settings) {
  return WalkBoxes<3>(mesh, start_of(settings)).depth();
}

}  // namespace eglr
