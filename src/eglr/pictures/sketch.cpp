#include "eglr/pictures/sketch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/lr/start.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

/// Through all the highlights if one plane can be, and otherwise through the first.
volumes::Slice slice_through(const std::vector<Sketch<3>::Part>& highlights) {
  for (const Axis axis : {Axis::z, Axis::y, Axis::x}) {
    Interval shared = highlights.front().box[axis];
    for (const auto& part : highlights) shared = intersection(shared, part.box[axis]);
    if (shared.low < shared.high) return {axis, midpoint(shared)};
  }
  return {Axis::z, midpoint(highlights.front().box[Axis::z])};
}

}  // namespace

std::size_t among_finest(const std::vector<int>& levels) {
  const int finest = std::ranges::max(levels);
  auto to_pass = std::ranges::count(levels, finest) / 2;
  std::size_t box = 0;
  while (levels[box] != finest || to_pass-- > 0) ++box;
  return box;
}

std::vector<int> levels_of(const volumes::Mesh& mesh, std::span<const volumes::TickBox> boxes,
                           const PerAxis<Ticks, 3>& ticks) {
  const BasicRoots<3> roots(settings_of(mesh).start);
  std::vector<int> levels;
  levels.reserve(boxes.size());
  for (const volumes::TickBox& box : boxes)
    levels.push_back(roots.level_of(nd::value_of(box, ticks)));
  return levels;
}

std::vector<std::size_t> boxes_cut_by(const volumes::Slice& slice,
                                      std::span<const volumes::TickBox> boxes,
                                      const PerAxis<Ticks, 3>& ticks, const volumes::Box& domain) {
  std::vector<std::pair<Box, std::size_t>> sections;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const volumes::Box box = nd::value_of(boxes[i], ticks);
    if (slice.meets(box, domain)) sections.emplace_back(slice.section(box), i);
  }
  std::ranges::sort(sections);
  std::vector<std::size_t> positions;
  positions.reserve(sections.size());
  for (const auto& section : sections) positions.push_back(section.second);
  return positions;
}

Picture drawn(const Mesh& mesh, Sketch<2> sketch, const std::optional<volumes::Slice>& /*slice*/) {
  Picture picture{mesh, std::move(sketch.title), std::move(sketch.notes)};
  for (auto& [box, style] : sketch.highlights)
    picture.highlights.push_back({std::move(box), style});
  return picture;
}

Picture drawn(const volumes::Mesh& mesh, Sketch<3> sketch,
              const std::optional<volumes::Slice>& slice) {
  const auto ticks = mesh.ticks();
  const std::vector<volumes::TickBox> boxes = mesh.boxes_in(ticks);
  const std::vector<int> levels = levels_of(mesh, boxes, ticks);
  const volumes::Slice cut = slice.value_or(slice_through(
      sketch.highlights.empty()
          ? std::vector<Sketch<3>::Part>{{nd::value_of(boxes[among_finest(levels)], ticks)}}
          : sketch.highlights));

  Picture picture{
      slice_of(mesh, cut),
      fmt::format("{}; slice {} = {}", sketch.title, letter(cut.axis), cut.at.to_string()),
      std::move(sketch.notes)};
  picture.slice = cut;
  for (const std::size_t box : boxes_cut_by(cut, boxes, ticks, mesh.domain()))
    picture.levels.push_back(levels[box]);
  for (const auto& [box, style] : sketch.highlights) {
    // A rectangle in the slice would hide all else, so only the first may.
    const bool lies_in_it = box[cut.axis] == Interval{cut.at, cut.at};
    if (lies_in_it ? box == sketch.highlights.front().box : cut.meets(box, mesh.domain()))
      picture.highlights.push_back({cut.section(box), style});
  }
  return picture;
}

}  // namespace eglr
