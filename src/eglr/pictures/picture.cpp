#include <fmt/format.h>

#include <algorithm>

#include "eglr/lr/start.hpp"
#include "eglr/pictures/figure.hpp"
#include "eglr/pictures/sketch.hpp"
#include "eglr/reports.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
auto highlights_of(const BasicWitness<Axes>& witness) {
  using Style = Highlight::Style;
  std::vector<typename Sketch<Axes>::Part> highlights;
  // A pair is told apart by its fill; many supports can only be outlined.
  for (const auto& spline : witness.functions) {
    const Style of_pair = highlights.empty() ? Style::solid : Style::tinted;
    highlights.push_back(
        {nd::support(spline), witness.functions.size() > 2 ? Style::outline : of_pair});
  }
  for (const auto& box : witness.boxes) {
    highlights.push_back({box, box == witness.boxes.front() ? Style::solid : Style::tinted});
  }
  for (const auto& line : witness.lines) highlights.push_back({line.extent(), Style::solid});
  return highlights;
}

Coordinate root_area(const Box& box, const Box& domain) {
  const auto side = largest_square_tile(domain, box.x.length());
  return side ? *side * *side : area(domain);
}

int level_below(const Coordinate& root_area, const Box& box) {
  return std::max(0, static_cast<int>(root_area.floor_log2() - area(box).floor_log2()));
}

}  // namespace

template <AnySpace S>
Picture picture_of(const S& space, const BasicReport<S::axes>& report,
                   const std::optional<volumes::Slice>& slice) {
  Sketch<S::axes> picture{to_string(counts_of(space))};
  for (const Claim claim : report.failures()) {
    const auto& witness = report.verdicts.at(claim).witness;
    const bool is_shown = picture.highlights.empty() && !highlights_of(witness).empty();
    if (is_shown) picture.highlights = highlights_of(witness);
    picture.notes.push_back(
        fmt::format("{} fails{}: {}", name_of(claim), is_shown ? " (shown)" : "", witness.summary));
  }
  return drawn(space.mesh(), std::move(picture), slice);
}

template Picture picture_of(const Space&, const Report&, const std::optional<volumes::Slice>&);
template Picture picture_of(const volumes::Space&, const volumes::Report&,
                            const std::optional<volumes::Slice>&);

std::vector<int> levels_of(const std::vector<Box>& boxes, const Box& domain) {
  if (boxes.empty()) return {};
  const Coordinate root = root_area(boxes.front(), domain);
  std::vector<int> levels;
  levels.reserve(boxes.size());
  for (const Box& box : boxes) levels.push_back(level_below(root, box));
  return levels;
}

std::vector<int> levels_of(const Mesh& mesh, std::span<const TickBox> boxes,
                           const PerAxis<Ticks>& ticks) {
  const Roots roots(mesh.start().value_or(Start()));
  const Coordinate root = root_area(value_of(boxes.front(), ticks), mesh.domain());
  std::vector<int> levels;
  levels.reserve(boxes.size());
  for (const TickBox& in_ticks : boxes) {
    const Box box = value_of(in_ticks, ticks);
    levels.push_back(mesh.start() ? roots.level_of(box) : level_below(root, box));
  }
  return levels;
}

Coordinate longer_side(const Box& box) { return std::max(box.x.length(), box.y.length()); }

double share_of(const Coordinate& length, const Box& window) {
  return ratio(length, longer_side(window)).to_double();
}

std::optional<Box> close_up(const Picture& picture) {
  if (picture.highlights.empty()) return std::nullopt;
  Box around = picture.focus.value_or(picture.highlights.front().box);
  for (const Highlight& highlight : picture.highlights) around = hull(around, highlight.box);
  const Coordinate size = longer_side(around);
  const Box& domain = picture.mesh.domain();
  if (size.sign() == 0 || 8 * size > longer_side(domain)) return std::nullopt;
  for (const Axis axis : both_axes) {
    const Coordinate middle = midpoint(around[axis]);
    around[axis] = intersection(Interval{middle - size, middle + size}, domain[axis]);
  }
  return around;
}

Box visible_frame(Box window, const Box& domain) {
  const Coordinate reach = longer_side(domain).shifted(-7);
  for (const Axis axis : both_axes) {
    const Coordinate middle = midpoint(window[axis]);
    if (window[axis].length() < 2 * reach) window[axis] = {middle - reach, middle + reach};
  }
  return window;
}

std::vector<int> levels_in(const Picture& picture, std::span<const TickBox> boxes,
                           const PerAxis<Ticks>& ticks) {
  return picture.levels.size() == boxes.size() ? picture.levels
                                               : levels_of(picture.mesh, boxes, ticks);
}

std::vector<Highlight> back_to_front(std::vector<Highlight> highlights) {
  std::ranges::sort(highlights, [](const Highlight& a, const Highlight& b) {
    return a.style != b.style ? a.style > b.style : a.box < b.box;
  });
  return highlights;
}

std::vector<std::string> wrapped(const std::vector<std::string>& notes, std::size_t columns) {
  constexpr int rows_per_note = 3;
  std::vector<std::string> rows;
  for (std::string_view rest : notes) {
    for (int row = 0; row < rows_per_note && !rest.empty(); ++row) {
      const std::size_t space = rest.size() > columns ? rest.rfind(' ', columns) : rest.size();
      rows.emplace_back(rest.substr(0, space == std::string_view::npos ? columns : space + 1));
      rest.remove_prefix(rows.back().size());
    }
    if (!rest.empty()) rows.back() += "...";
  }
  return rows;
}

}  // namespace eglr
