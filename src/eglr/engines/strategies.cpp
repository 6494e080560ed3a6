#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/engines/structured.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/operators.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

/// Lines through the middle of each box; `extent` chooses a span from the supports' spans.
template <class Extent>
std::vector<Meshline> crosses(const Space& space, std::span<const Box> marked,
                              const Extent& extent) {
  const auto over = nd::splines_over<2>(space.table(), marked);
  std::vector<Meshline> lines;
  for (std::size_t box = 0; box < marked.size(); ++box) {
    for (const Axis axis : both_axes) {
      std::vector<Interval> spans;
      for (const BSpline& spline : over[box]) spans.push_back(support(spline)[other(axis)]);
      lines.push_back({axis, midpoint(marked[box][axis]), extent(spans, marked[box][other(axis)])});
    }
  }
  return lines;
}

}  // namespace

std::vector<Meshline> structured_lines(const BSpline& spline) {
  std::vector<Meshline> lines;
  nd::add_structured_walls(spline, lines);
  return lines;
}

std::vector<Meshline> structured_lines(const Space& space, std::span<const Box> marked) {
  return nd::structured_walls<2>(space.table(), marked);
}

std::vector<Meshline> full_span_lines(const Space& space, std::span<const Box> marked) {
  return crosses(space, marked, [](const std::vector<Interval>& spans, const Interval&) {
    return Interval{std::ranges::min(spans, {}, &Interval::low).low,
                    std::ranges::max(spans, {}, &Interval::high).high};
  });
}

std::vector<Meshline> minimum_span_lines(const Space& space, std::span<const Box> marked) {
  return crosses(space, marked, [](const std::vector<Interval>& spans, const Interval& of_box) {
    return std::ranges::min(spans, {}, [&](const Interval& span) {
      const Coordinate offset = midpoint(span) - midpoint(of_box);
      return std::pair(span.length(), offset * offset);
    });
  });
}

std::vector<Meshline> hlr_lines(std::vector<Box> coarsest,
                                std::span<const std::vector<Box>> regions, Axis first_cut) {
  std::vector<Meshline> lines;
  std::vector<Box> boxes = std::move(coarsest);
  Axis axis = first_cut;
  for (const std::vector<Box>& region : regions) {
    const BoxIndex<Coordinate> index(region);
    std::vector<Box> halves;
    for (const Box& box : boxes) {
      if (!index.overlaps_any(box)) continue;
      const Coordinate middle = midpoint(box[axis]);
      lines.push_back({axis, middle, box[other(axis)]});
      halves.push_back(Box::oriented(axis, {box[axis].low, middle}, box[other(axis)]));
      halves.push_back(Box::oriented(axis, {middle, box[axis].high}, box[other(axis)]));
    }
    boxes = std::move(halves);
    axis = other(axis);
  }
  return lines;
}

}  // namespace eglr
