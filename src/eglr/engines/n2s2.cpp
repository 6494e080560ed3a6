#include <cstddef>
#include <utility>
#include <vector>

#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/box_index.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

std::vector<TickBox> supports_in_ticks(const FunctionTable& table) {
  std::vector<TickBox> supports(table.size());
  for (std::size_t i = 0; i < supports.size(); ++i) supports[i] = nd::support_in_ticks(table, i);
  return supports;
}

/// There is always one: if `outer` had all these knots of `inner`, the two would be as wide, and
/// the other lines of `inner` would traverse `outer`. So each round lengthens a line, and they end.
void add_extensions(const BSpline& inner, const BSpline& outer, Axis axis, const Mesh& mesh,
                    std::vector<Meshline>& lines) {
  for (const Coordinate& knot : inner[axis]) {
    if (multiplicity(inner[axis], knot) <= multiplicity(outer[axis], knot)) continue;
    lines.push_back({axis, knot, support(outer)[other(axis)],
                     mesh.multiplicity(axis, knot, support(inner)[other(axis)])});
  }
}

}  // namespace

std::vector<Meshline> halving_lines(const BSpline& spline) {
  std::vector<Meshline> lines;
  for (const Axis axis : both_axes) {
    const Knots& knots = spline[axis];
    for (std::size_t k = 1; k < knots.size(); ++k) {
      if (knots[k - 1] == knots[k]) continue;
      lines.push_back({axis, midpoint({knots[k - 1], knots[k]}), support(spline)[other(axis)]});
    }
  }
  return lines;
}

std::vector<Meshline> extension_lines(const Space& space, Axis axis) {
  const FunctionTable& table = space.table();
  const std::vector<TickBox> supports = supports_in_ticks(table);
  const BoxIndex<Tick> index(supports);
  std::vector<Meshline> lines;
  // Taking all at once makes more functions, as some are split by the extensions across others.
  Coordinate largest;
  for (std::size_t small = 0; small < supports.size(); ++small) {
    const auto surrounds = [&](const TickBox& box) { return contains(box, supports[small]); };
    index.for_each_where(surrounds, [&](std::size_t large) {
      if (large == small) return;
      const BSpline inner = table.spline(small);
      const BSpline outer = table.spline(large);
      const Coordinate size = area(support(outer));
      if (size < largest || !is_nested_in(inner, outer)) return;
      if (size > std::exchange(largest, size)) lines.clear();
      add_extensions(inner, outer, axis, space.mesh(), lines);
    });
  }
  return merged(std::move(lines));
}

}  // namespace eglr
