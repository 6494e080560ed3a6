#include <fmt/format.h>

#include <functional>

#include "eglr/pictures.hpp"

namespace eglr {

namespace {

void add_edges(std::vector<Meshline>& edges, const Box& box) {
  for (const Axis axis : both_axes) {
    if (box[other(axis)].length() == 0) continue;
    for (const Side side : both_sides) edges.push_back({axis, box[axis][side], box[other(axis)]});
  }
}

/// Highlights both sides, unless the picture shows a more basic difference already.
template <class T, class Extent>
void show_sides(Picture& picture, const Compared<std::vector<T>>& only, const Extent& extent_of) {
  if (!picture.highlights.empty()) return;
  const Box& domain = picture.mesh.domain();
  for (const T& value : only.first) picture.highlights.push_back({std::invoke(extent_of, value)});
  // An edge that two boxes share is drawn once, or the dashes would fill each other's gaps.
  std::vector<Meshline> edges;
  for (const T& value : only.second) {
    const Box extent = std::invoke(extent_of, value);
    if (contains(domain, extent)) add_edges(edges, extent);
  }
  for (const Meshline& edge : merged(std::move(edges))) {
    picture.highlights.push_back({edge.extent(), Highlight::Style::dashed});
  }
}

}  // namespace

Picture picture_of(const Mesh& first, const Difference& difference, const SideNames& names) {
  if (difference.empty()) return {first, fmt::format("{} equals {}", names.first, names.second)};
  Picture picture{first,
                  fmt::format("red: only in {}; dashed: only in {}", names.first, names.second),
                  describe(difference, names)};
  show_sides(picture, difference.boxes, std::identity());
  show_sides(picture, difference.lines, &Meshline::extent);
  show_sides(picture, difference.functions, support);
  show_sides(picture, Compared<std::vector<Reweighted>>{difference.weights, {}},
             [](const Reweighted& function) { return support(function.spline); });
  return picture;
}

}  // namespace eglr
