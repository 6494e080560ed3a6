#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/reference.hpp"

namespace eglr {

namespace {

/// The boxes of any mesh, with the two queries that a tree has too.
class Partition {
 public:
  explicit Partition(const Mesh& mesh) : boxes_(mesh.boxes()), index_(boxes_) {
    for (const Box& box : boxes_) {
      thinnest_ = std::min({thinnest_, box.x.length(), box.y.length()});
    }
  }

  [[nodiscard]] const Box& box(BoxId id) const { return boxes_[id]; }

  [[nodiscard]] BoxId id_of(const Box& box) const {
    const auto found = std::ranges::lower_bound(boxes_, box);
    if (found == boxes_.end() || *found != box) {
      throw InputError(to_string(box) + " is not a box of the mesh");
    }
    return static_cast<BoxId>(found - boxes_.begin());
  }

  [[nodiscard]] std::vector<BoxId> beside(BoxId id, Axis axis, Side side, const Box& strip) const {
    const Coordinate& edge = box(id)[axis][side];
    const Coordinate just_across = side == Side::high ? edge + thinnest_ : edge - thinnest_;
    const auto [low, high] = std::minmax(edge, just_across);
    std::vector<BoxId> found;
    index_.for_each_overlapping(Box::oriented(axis, {low, high}, strip[other(axis)]),
                                [&](BoxId next) { found.push_back(next); });
    return found;
  }

 private:
  std::vector<Box> boxes_;
  BoxIndex<Coordinate> index_;
  Coordinate thinnest_ = 1;
};

/// Follows the paper's half-lines from one edge of a box, all that cross the same boxes at once.
template <class Boxes, class Multiplicity>
struct HalfLines {
  const Boxes* boxes;
  Multiplicity multiplicity;
  Axis axis;
  Side side;

  template <std::size_t Axes>
  void follow(BoxId from, const BasicBox<Coordinate, Axes>& strip, int crossings_left,
              std::vector<BoxId>& shadow) const {
    if (crossings_left == 1) return;
    const Coordinate& edge = boxes->box(from)[axis][side];
    for (const BoxId next : boxes->beside(from, axis, side, strip)) {
      const auto narrowed = per_axis<Axes>([&](Axis each) {
        return each == axis ? strip[each] : intersection(strip[each], boxes->box(next)[each]);
      });
      const int left = crossings_left - multiplicity(edge, narrowed);
      if (left <= 0) continue;
      shadow.push_back(next);
      follow(next, narrowed, left, shadow);
    }
  }
};

template <class Boxes, class Multiplicity>
void cast(const Boxes& boxes, const Multiplicity& multiplicity, BoxId beta, Axis axis, int degree,
          std::vector<BoxId>& shadow) {
  for (const Side side : both_sides) {
    const HalfLines<Boxes, Multiplicity> half_lines{&boxes, multiplicity, axis, side};
    half_lines.follow(beta, boxes.box(beta), degree + 1, shadow);
  }
}

std::vector<BoxId> without_repeats(std::vector<BoxId> ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

}  // namespace

std::vector<Box> shadow(const Mesh& mesh, std::span<const Box> boxes, Axis axis) {
  const Partition partition(mesh);
  const auto multiplicity = [&](const Coordinate& at, const Box& strip) {
    return mesh.multiplicity(axis, at, strip[other(axis)]);
  };
  std::vector<BoxId> ids;
  for (const Box& box : boxes) {
    ids.push_back(partition.id_of(box));
    cast(partition, multiplicity, ids.back(), axis, mesh.degree()[axis], ids);
  }
  std::vector<Box> result;
  for (const BoxId id : without_repeats(std::move(ids))) result.push_back(partition.box(id));
  return result;
}

template <std::size_t Axes>
std::vector<BoxId> shadow(const BasicBoxTree<Axes>& tree, BoxId beta, Axis axis, int degree) {
  const auto multiplicity = [&](const Coordinate& at, const auto& /*strip*/) {
    return tree.multiplicity(axis, at);
  };
  std::vector<BoxId> ids;
  cast(tree, multiplicity, beta, axis, degree, ids);
  return without_repeats(std::move(ids));
}

template std::vector<BoxId> shadow(const BasicBoxTree<2>&, BoxId, Axis, int);
template std::vector<BoxId> shadow(const BasicBoxTree<3>&, BoxId, Axis, int);

}  // namespace eglr
