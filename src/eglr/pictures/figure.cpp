#include "eglr/pictures/figure.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>

#include "eglr/basics.hpp"
#include "eglr/pictures/figure_parts.hpp"

namespace eglr {

namespace {

Box window_of(const Look& look, const Box& domain) {
  if (!look.window) return domain;
  const Box& asked = *look.window;
  if (!overlaps(asked, asked) || !overlaps(asked, domain)) {
    throw InputError(fmt::format("the window {} shows nothing of the domain {}", to_string(asked),
                                 to_string(domain)));
  }
  return intersection(domain, asked);
}

void add_panel(Figure& figure, const Viewport& viewport, const Picture& picture,
               const std::vector<Tile>& tiles) {
  add_tiles(figure, viewport, picture.mesh, tiles);
  if (picture.look) add_marks(figure, viewport, picture.look->marks, picture.mesh.domain());
  for (const auto& [box, style] : back_to_front(picture.highlights)) {
    // What only touches the window is not in it, unless it is a line.
    if (area(box) != 0 && !overlaps(box, viewport.window())) continue;
    if (const auto shown = viewport.clipped(box))
      figure.highlights.emplace_back(viewport.trace(viewport.shares(*shown)), style);
  }
}

/// With the shades of the whole.
void add_close_up(Figure& figure, const Viewport& whole, const Picture& picture, const Box& window,
                  const std::vector<Tile>& tiles) {
  const Viewport magnified(window, {}, {}, whole.panel().x.high + (2 * letter_size));
  std::vector<Tile> shown;
  for (const auto& [box, fill] : tiles) {
    if (overlaps(box, window)) shown.push_back({intersection(window, box), fill});
  }
  add_panel(figure, magnified, picture, shown);
  const Box frame = intersection(whole.window(), visible_frame(window, whole.window()));
  figure.layers.push_back({{whole.trace(whole.shares(frame)), outline_of(magnified.panel())},
                           {},
                           Pen{{184, 29, 19}, 3}});
}

}  // namespace

double Label::width() const {
  return 0.64 * letter_size *
         static_cast<double>(utf8::utf8to32(utf8::replace_invalid(printable(text))).size());
}

BasicBox<double> Figure::bounds() const {
  std::optional<BasicBox<double>> all;
  const auto add = [&](const BasicBox<double>& box) { all = hull(all.value_or(box), box); };
  for (const Layer& layer : layers) {
    for (const Trace& trace : layer.traces) {
      for (const auto& [x, y] : trace) add({{x, x}, {y, y}});
    }
  }
  for (const Label& label : labels) {
    const double left = label.at.x - (label.width() * static_cast<int>(label.anchor) / 2);
    add({{left, left + label.width()},
         {label.at.y - (0.25 * letter_size), label.at.y + (0.8 * letter_size)}});
  }
  constexpr double slim = 6;
  return per_axis<2>([&](Axis axis) {
    return BasicInterval<double>{all.value()[axis].low - slim, all.value()[axis].high + slim};
  });
}

Trace outline_of(const BasicBox<double>& box) {
  const auto& [x, y] = box;
  return {{x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}, {x.low, y.low}};
}

bool is_figure(const Picture& picture) {
  return picture.look || picture.geometry || picture.shading.is_logarithmic;
}

bool shows_title(const Picture& picture) { return !picture.look || picture.look->has_title; }

Figure laid_out(const Picture& picture, bool shows_levels) {
  const Look look = picture.look.value_or(Look());
  const Viewport viewport(window_of(look, picture.mesh.domain()), picture.geometry, look.eye, 0);
  const Tiling tiling =
      tiling_of(picture, viewport.window(), look.shows_levels.value_or(shows_levels));
  Figure figure;
  add_panel(figure, viewport, picture, tiling.tiles);
  if (const auto window = close_up(picture); window && !look.window && !picture.geometry)
    add_close_up(figure, viewport, picture, *window, tiling.tiles);
  if (look.has_axes) add_axes(figure, viewport, picture);
  add_legend(figure, tiling.legend);
  return figure;
}

}  // namespace eglr
