#include <fmt/format.h>

#include <functional>

#include "eglr/pictures/sketch.hpp"

namespace eglr {

namespace {

void add_edges(std::vector<Meshline>& edges, const Box& box) {
  for (const Axis axis : both_axes) {
    if (box[other(axis)].length() == 0) continue;
    for (const Side side : both_sides) edges.push_back({axis, box[axis][side], box[other(axis)]});
  }
}

/// An edge that two boxes share is drawn once, or the dashes would fill each other's gaps.
Picture with_dashes_merged(Picture picture) {
  std::vector<Meshline> edges;
  std::erase_if(picture.highlights, [&](const Highlight& highlight) {
    const bool is_dashed = highlight.style == Highlight::Style::dashed;
    if (is_dashed) add_edges(edges, highlight.box);
    return is_dashed;
  });
  for (const Meshline& edge : merged(std::move(edges))) {
    picture.highlights.push_back({edge.extent(), Highlight::Style::dashed});
  }
  return picture;
}

}  // namespace

template <std::size_t Axes>
Picture picture_of(const MeshOf<Axes>& first, const BasicDifference<Axes>& difference,
                   const SideNames& names, const std::optional<volumes::Slice>& slice) {
  if (difference.empty())
    return drawn(first, {fmt::format("{} equals {}", names.first, names.second)}, slice);
  Sketch<Axes> sketch{fmt::format("red: only in {}; dashed: only in {}", names.first, names.second),
                      describe(difference, names)};
  // Only the most basic kind of difference is shown.
  const auto show = [&](const auto& only, const auto& extent_of) {
    if (!sketch.highlights.empty()) return;
    for (const auto& value : only.first)
      sketch.highlights.push_back({std::invoke(extent_of, value)});
    for (const auto& value : only.second) {
      const nd::Box<Axes> extent = std::invoke(extent_of, value);
      if (contains(first.domain(), extent))
        sketch.highlights.push_back({extent, Highlight::Style::dashed});
    }
  };
  show(difference.boxes, std::identity());
  show(difference.lines, &WallOf<Axes>::extent);
  show(difference.functions, [](const auto& spline) { return nd::support(spline); });
  show(Compared<std::vector<BasicReweighted<Axes>>>{difference.weights, {}},
       [](const auto& function) { return nd::support(function.spline); });
  return with_dashes_merged(drawn(first, std::move(sketch), slice));
}

template Picture picture_of(const Mesh&, const Difference&, const SideNames&,
                            const std::optional<volumes::Slice>&);
template Picture picture_of(const volumes::Mesh&, const volumes::Difference&, const SideNames&,
                            const std::optional<volumes::Slice>&);

}  // namespace eglr
