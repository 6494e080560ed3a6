#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/operators.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

/// For each marked box, the B-splines over it.
std::vector<std::vector<BSpline>> splines_over(const Space& space, std::span<const Box> marked) {
  const BoxIndex<Coordinate> index(marked);
  std::vector<std::vector<BSpline>> over(marked.size());
  const FunctionList& functions = space.function_list();
  for (std::size_t i = 0; i < functions.size(); ++i) {
    index.for_each_overlapping(functions.support(i),
                               [&](std::size_t box) { over[box].push_back(functions[i].spline); });
  }
  for (std::size_t box = 0; box < marked.size(); ++box) {
    if (over[box].empty()) throw InputError("no function lies over " + to_string(marked[box]));
  }
  return over;
}

/// Lines through the middle of each box; `extent` chooses a span from the supports' spans.
template <class Extent>
std::vector<Meshline> crosses(const Space& space, std::span<const Box> marked,
                              const Extent& extent) {
  const auto over = splines_over(space, marked);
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

Rational squared_distance(const Point& a, const Point& b) {
  return ((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y));
}

}  // namespace

std::vector<Meshline> structured_lines(const BSpline& spline) {
  std::vector<Meshline> lines;
  for (const Axis axis : both_axes) {
    const Knots& knots = spline[axis];
    Coordinate longest;
    for (std::size_t i = 1; i < knots.size(); ++i)
      longest = std::max(longest, knots[i] - knots[i - 1]);
    for (std::size_t i = 1; i < knots.size(); ++i) {
      const Interval span{knots[i - 1], knots[i]};
      if (span.length() == longest)
        lines.push_back({axis, midpoint(span), support(spline)[other(axis)]});
    }
  }
  return lines;
}

std::vector<Meshline> structured_lines(const Space& space, std::span<const Box> marked) {
  const auto over = splines_over(space, marked);
  std::vector<Meshline> lines;
  for (std::size_t box = 0; box < marked.size(); ++box) {
    const auto further =
        structured_lines(std::ranges::min(over[box], {}, [&](const BSpline& spline) {
          return squared_distance(greville_point(spline), centre(marked[box]));
        }));
    lines.insert(lines.end(), further.begin(), further.end());
  }
  return lines;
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
