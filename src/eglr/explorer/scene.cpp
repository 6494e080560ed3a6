#include "eglr/explorer/scene.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "eglr/marking/tick_cell.hpp"
#include "eglr/pictures/sketch.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::explorer {

namespace {

using PixelBox = std::array<int, 4>;

template <class Number, class Position>
PixelBox pixels_of(const BasicBox<Number>& box, const Position& position) {
  const int x = position(Axis::x, box.x.low);
  const int y = position(Axis::y, box.y.low);
  return {x, y, position(Axis::x, box.x.high) - x, position(Axis::y, box.y.high) - y};
}

std::string flat_json(const std::vector<PixelBox>& boxes) {
  std::string text;
  for (const PixelBox& box : boxes) {
    for (const int number : box) text.append(text.empty() ? "" : ",") += std::to_string(number);
  }
  return '[' + text + ']';
}

}  // namespace

std::string pixels_json(std::span<const Box> boxes, const Window& window) {
  const auto position = [&](Axis axis, const Coordinate& at) {
    return window.position_of(axis, at);
  };
  std::vector<PixelBox> seen;
  for (const Box& box : boxes) {
    if (window.sees(box)) seen.push_back(pixels_of(box, position));
  }
  std::ranges::sort(seen);
  seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
  return flat_json(seen);
}

Scene::Scene(Picture picture)
    : picture_(std::move(picture)),
      ticks_(picture_.mesh.ticks()),
      boxes_(picture_.mesh.boxes_in(ticks_)) {
  if (picture_.levels.empty()) picture_.levels = levels_of(picture_.mesh, boxes_, ticks_);
  for (const Axis axis : both_axes) {
    for (const auto& [at, track] : picture_.mesh.tracks(axis)) {
      for (const Meshline& line : track) {
        if (line.multiplicity > 1) multiple_lines_.push_back(line.extent());
      }
    }
  }
}

std::size_t Scene::position_at(const Point& point) const {
  require_inside(point, picture_.mesh.domain());
  const TickBox cell = cell_holding(point, ticks_);
  std::size_t position = 0;
  while (!contains(boxes_[position], cell)) ++position;
  return position;
}

Box Scene::finest() const { return box(among_finest(picture_.levels)); }

std::vector<Box> Scene::boxes_not_in(const Scene& other) const {
  std::vector<Box> own;
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const auto there = ticks_of(box(i), other.ticks_);
    if (!there || !std::ranges::binary_search(other.boxes_, *there)) own.push_back(box(i));
  }
  return own;
}

std::string Scene::levels_json(const Window& window) const {
  PerAxis<std::vector<int>> positions;
  for (const Axis axis : both_axes) {
    for (const Coordinate& at : ticks_[axis].values()) {
      positions[axis].push_back(window.position_of(axis, at));
    }
  }
  const auto position = [&](Axis axis, Tick tick) { return positions[axis][tick]; };
  std::vector<std::pair<PixelBox, int>> seen;
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const bool is_seen = on_every_axis<2>([&](Axis axis) {
      return position(axis, boxes_[i][axis].high) >= 0 &&
             position(axis, boxes_[i][axis].low) <= window.size()[axis];
    });
    if (is_seen) seen.emplace_back(pixels_of(boxes_[i], position), level(i));
  }
  // Of the boxes on the same pixels, the finest stands for all.
  std::ranges::sort(seen);
  std::map<int, std::vector<PixelBox>> levels;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    if (i + 1 == seen.size() || seen[i + 1].first != seen[i].first) {
      levels[seen[i].second].push_back(seen[i].first);
    }
  }
  return json_list(levels, [](const auto& level) {
    return JsonObject().add("level", level.first).add_json("boxes", flat_json(level.second)).text();
  });
}

std::string Scene::highlights_json(const Window& window) const {
  using Style = Highlight::Style;
  JsonObject object;
  object.add_json("multiple", pixels_json(multiple_lines_, window));
  for (const auto& [name, style] :
       {std::pair{"outline", Style::outline}, std::pair{"tinted", Style::tinted},
        std::pair{"solid", Style::solid}}) {
    std::vector<Box> boxes;
    for (const Highlight& highlight : picture_.highlights) {
      if (highlight.style == style) boxes.push_back(highlight.box);
    }
    object.add_json(name, pixels_json(boxes, window));
  }
  return object.members();
}

}  // namespace eglr::explorer
