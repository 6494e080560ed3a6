#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "eglr/lr/any_axes.hpp"
#include "eglr/pictures/figure_parts.hpp"

namespace eglr {

namespace {

Raised step_between(const Raised& from, const Raised& to) {
  return per_axis<3>([&](Axis axis) { return to[axis] - from[axis]; });
}

double length_of(const Raised& step) {
  return std::hypot(step[Axis::x], step[Axis::y], step[Axis::z]);
}

InWindow middle_of(const WindowPart& box) {
  return {(box.x.low + box.x.high) / 2, (box.y.low + box.y.high) / 2};
}

/// From the middle of a box to the middle of one side.
Raised arm_of(const WindowPart& box, Axis axis, Side side, const Viewport& viewport) {
  InWindow end = middle_of(box);
  end[axis] = box[axis][side];
  return step_between(viewport.raised(middle_of(box)), viewport.raised(end));
}

/// How often each side of a box is halved on the page, below a length that bears a full line.
PerAxis<int> thinness_of(const WindowPart& box, const Viewport& viewport) {
  return per_axis<2>([&](Axis axis) {
    const double length = length_of(arm_of(box, axis, Side::low, viewport)) +
                          length_of(arm_of(box, axis, Side::high, viewport));
    return static_cast<int>(std::ceil(std::log2(16 / std::clamp(length, 1. / 32, 16.))));
  });
}

/// All that decides how an edge is drawn. The later in order lie on top.
struct Weight {
  bool is_frame = false;
  /// Minus the thinness.
  int thickness = 0;
  int multiplicity = 1;

  /// Thin lines are paler too, as many viewers draw none thinner than a pixel.
  [[nodiscard]] Pen pen() const {
    if (is_frame) return {};
    return {blend(ink_colour, paper_colour, std::min(-0.09 * thickness, 0.45)),
            0.9 * multiplicity * std::pow(0.6, -thickness)};
  }
  friend auto operator<=>(const Weight&, const Weight&) = default;
};

Weight weight_of(const Meshline& edge, const PerAxis<int>& thinness, const Mesh& mesh,
                 const Box& window) {
  if (edge.at == window[edge.axis].low || edge.at == window[edge.axis].high) return {true};
  return {false, -thinness[edge.axis], mesh.multiplicity(edge.axis, edge.at, edge.span)};
}

/// Closes the seams through which a viewer would let the paper shine.
Pen seam_pen(const Colour& fill) { return {fill, 0.4}; }

Meshline edge_of(const Box& box, Axis axis, Side side) {
  return {axis, box[axis][side], box[other(axis)]};
}

/// Neighbours are joined where they look alike, which keeps a deep mesh within TeX's memory.
void add_flat_tiles(Figure& figure, const Viewport& viewport, const Mesh& mesh,
                    const std::vector<Tile>& tiles) {
  std::map<Colour, std::vector<Box>, std::greater<>> columns;
  std::map<Weight, std::vector<Meshline>> edges;
  for (const auto& [box, fill] : tiles) {
    const auto thinness = thinness_of(viewport.shares(box), viewport);
    for (const Axis axis : both_axes) {
      for (const Side side : both_sides) {
        const Meshline edge = edge_of(box, axis, side);
        edges[weight_of(edge, thinness, mesh, viewport.window())].push_back(edge);
      }
    }
    if (!fill) continue;
    std::vector<Box>& alike = columns[*fill];
    if (!alike.empty() && alike.back().x == box.x && alike.back().y.high == box.y.low) {
      alike.back().y.high = box.y.high;
    } else {
      alike.push_back(box);
    }
  }
  for (const auto& [colour, boxes] : columns) {
    Layer& layer = figure.layers.emplace_back(Layer{{}, colour, seam_pen(colour)});
    for (const Box& box : boxes) layer.traces.push_back(viewport.trace(viewport.shares(box)));
  }
  for (auto& [weight, lines] : edges) {
    Layer& layer = figure.layers.emplace_back(Layer{{}, {}, weight.pen()});
    for (const Meshline& line : merged(std::move(lines)))
      layer.traces.push_back(viewport.trace(viewport.shares(line.extent())));
  }
}

/// A surface that turns away from the eye grows darker.
Colour lit(const Colour& colour, const WindowPart& facet, const Viewport& viewport) {
  const auto [a, b] =
      per_axis<2>([&](Axis axis) { return arm_of(facet, axis, Side::high, viewport).values; });
  const Raised normal{(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]),
                      (a[0] * b[1]) - (a[1] * b[0])};
  const double facing = length_of(normal) > 0 ? std::abs(normal[Axis::z]) / length_of(normal) : 1;
  return blend(colour, ink_colour, 0.25 * (1 - facing));
}

/// Layers by how far they stand out.
using Stack = std::multimap<double, Layer>;

/// Cuts a tile into facets so small that each lies wholly before or behind another.
void stack_facets(Stack& stack, const Viewport& viewport, const Mesh& mesh, const Tile& tile) {
  const WindowPart box = viewport.shares(tile.box);
  const auto thinness = thinness_of(box, viewport);
  const auto counts =
      per_axis<2>([&](Axis axis) { return 1 + static_cast<int>(47.9 * box[axis].length()); });
  nd::for_each_index(counts, [&](const PerAxis<int>& index) {
    const WindowPart facet = per_axis<2>([&](Axis axis) {
      const auto cut = [&](double k) {
        return std::lerp(box[axis].low, box[axis].high, k / counts[axis]);
      };
      return BasicInterval<double>{cut(index[axis]), cut(index[axis] + 1)};
    });
    const double height = viewport.raised(middle_of(facet))[Axis::z];
    const Colour colour = lit(tile.fill.value_or(paper_colour), facet, viewport);
    stack.emplace(height, Layer{{viewport.trace(facet)}, colour, seam_pen(colour)});
    for (const Axis axis : both_axes) {
      for (const Side side : both_sides) {
        if (index[axis] != (side == Side::low ? 0 : counts[axis] - 1)) continue;
        const double at = facet[axis][side];
        const Pen pen =
            weight_of(edge_of(tile.box, axis, side), thinness, mesh, viewport.window()).pen();
        const auto edge = WindowPart::oriented(axis, {at, at}, facet[other(axis)]);
        stack.emplace(height, Layer{{viewport.trace(edge)}, {}, pen});
      }
    }
  });
}

}  // namespace

void add_tiles(Figure& figure, const Viewport& viewport, const Mesh& mesh,
               const std::vector<Tile>& tiles) {
  if (!viewport.is_in_space()) return add_flat_tiles(figure, viewport, mesh, tiles);
  Stack stack;
  for (const Tile& tile : tiles) stack_facets(stack, viewport, mesh, tile);
  for (auto& entry : stack) {
    Layer& layer = entry.second;
    // The edges of a facet mostly share a pen.
    if (!layer.fill && !figure.layers.back().fill && figure.layers.back().pen == layer.pen) {
      figure.layers.back().traces.push_back(std::move(layer.traces.front()));
    } else {
      figure.layers.push_back(std::move(layer));
    }
  }
}

}  // namespace eglr
