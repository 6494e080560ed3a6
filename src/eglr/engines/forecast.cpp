// After n steps every box that a figure marks has level n or more. So a region holds at least its
// area over that of such a box. EG with the nested grader also halves a band around a curve:
//
// - When a marked box is halved, so are all boxes of its level under the B-splines over it. They
//   reach ⌊p/2⌋ boxes along the axis that is cut, where spans may be halved already, and p along
//   the other.
// - Nesting asks for p more boxes along the cut axis, whose parents are then halved: one level up,
//   the band is p wider on that axis, and half as many boxes wide on the other.
// - Boxes in c columns and r rows number at least max(c, r), and widening them by (a, b) boxes on
//   each side adds at least 2·b·c + 2·a·r.
//
// The boundary and multiple lines stop a band. So the domain is cut into cells, at those lines
// among others, and only the curve that keeps a margin from its cell's sides is counted.
//
// A strategy that refines functions may leave a marked box whole, but it halves on every axis at
// once. It is taken to gain one level a step, counted from the longest roots. That is half of its
// usual pace, and is tested rather than proved.

#include "eglr/engines/forecast.hpp"

#include <algorithm>
#include <climits>
#include <span>

namespace eglr {

namespace {

// A prime, so that the lines that people draw seldom run in the margins.
constexpr int cells_on_an_axis = 13;
constexpr int margin_bits = 5;
// Levels further up add under one part in a hundred.
constexpr int counted_levels = 16;
constexpr int area_halvings = 6;

struct CellSide {
  Interval side;
  /// The longest root that overlaps it.
  Coordinate root;
};

std::vector<CellSide> cell_sides(const Knots& knots) {
  const Coordinate length = (knots.back() - knots.front()) / cells_on_an_axis;
  std::vector<CellSide> cells{{{knots.front(), knots.front() + length}, 0}};
  for (std::size_t k = 1; k < knots.size(); ++k) {
    const Coordinate root = knots[k] - knots[k - 1];
    const auto begin_cell = [&](const Coordinate& at) {
      cells.back().side.high = at;
      cells.push_back({{at, std::min(at + length, knots.back())}, root});
    };
    if (root.sign() == 0) {
      if (cells.back().side.low < knots[k]) begin_cell(knots[k]);
      continue;
    }
    if (cells.back().side.high == knots[k - 1]) begin_cell(knots[k - 1]);
    cells.back().root = std::max(cells.back().root, root);
    while (cells.back().side.high < knots[k]) begin_cell(cells.back().side.high);
  }
  return cells;
}

class Forecast {
 public:
  Forecast(const Step& step, const Settings& settings)
      : settings_(&settings),
        steps_(step.length()),
        // A marked box that is at its level already gets no band, but nesting gives one two up.
        band_steps_(std::min(step.repeat, step.marks.to_level.value_or(INT_MAX) - 2)),
        figures_(PlacedFigure::all_of(step.marks, settings.domain.box())),
        counts_area_(!step.marks.inside.empty()) {
    const Start start = settings.domain.start();
    auto cells = per_axis<2>([&](Axis axis) { return cell_sides(start[axis]); });
    for (const Axis axis : both_axes) {
      if (!refines_functions(settings.strategy)) break;
      const Coordinate longest = std::ranges::max(cells[axis], {}, &CellSide::root).root;
      for (CellSide& cell : cells[axis]) cell.root = longest;
    }
    visit({cells.x, cells.y});
  }

  [[nodiscard]] Integer boxes() const { return std::max(in_regions_, halvings_); }

 private:
  [[nodiscard]] bool is_marked(const Box& box) const {
    return std::ranges::any_of(figures_, [&](const auto& figure) { return figure.marks(box); });
  }

  void visit(const PerAxis<std::span<const CellSide>>& cells) {
    const Box box{{cells.x.front().side.low, cells.x.back().side.high},
                  {cells.y.front().side.low, cells.y.back().side.high}};
    if (!is_marked(box)) return;
    const Axis axis = cells.x.size() > cells.y.size() ? Axis::x : Axis::y;
    if (cells[axis].size() == 1) return count(box, {cells.x.front().root, cells.y.front().root});
    const std::size_t half = cells[axis].size() / 2;
    for (const auto part : {cells[axis].first(half), cells[axis].subspan(half)}) {
      visit(PerAxis<std::span<const CellSide>>::oriented(axis, part, cells[other(axis)]));
    }
  }

  void count(const Box& cell, const PerAxis<Coordinate>& root) {
    if (counts_area_) {
      const Coordinate roots = covered_area(cell, area_halvings) / (root.x * root.y);
      in_regions_ = in_regions_ + Rational(roots.shifted(steps_)).floor();
    }
    if (has_fast_engine(*settings_) && band_steps_ > 0)
      halvings_ = halvings_ + halvings_in(cell, root);
  }

  [[nodiscard]] Coordinate covered_area(const Box& box, int halvings) const {
    if (std::ranges::any_of(figures_, [&](const auto& figure) { return figure.covers(box); })) {
      return area(box);
    }
    if (halvings == 0 || !is_marked(box)) return 0;
    const Axis axis = halvings % 2 == 0 ? Axis::x : Axis::y;
    const Coordinate middle = midpoint(box[axis]);
    return covered_area(Box::oriented(axis, {box[axis].low, middle}, box[other(axis)]),
                        halvings - 1) +
           covered_area(Box::oriented(axis, {middle, box[axis].high}, box[other(axis)]),
                        halvings - 1);
  }

  [[nodiscard]] Axis cut_at(int level) const {
    return (level % 2 == 0) == (settings_->variant == Variant::horizontal) ? Axis::y : Axis::x;
  }

  [[nodiscard]] Integer halvings_in(const Box& cell, const PerAxis<Coordinate>& root) const {
    // Both in lengths of the root.
    PerAxis<Coordinate> margin;
    PerAxis<Coordinate> reach;
    Box window;
    for (const Axis axis : both_axes) {
      const Coordinate gap = cell[axis].length().shifted(-margin_bits);
      window[axis] = {cell[axis].low + gap, cell[axis].high - gap};
      margin[axis] = gap / root[axis];
    }
    for (const Axis axis : both_axes) {
      for (const PlacedFigure& figure : figures_) {
        reach[axis] = std::max(reach[axis], Coordinate(figure.reach(axis, window)) / root[axis]);
      }
    }

    const Degree& degree = settings_->degree;
    PerAxis<int> band = degree;
    band[cut_at(band_steps_ - 1)] /= 2;
    Integer halvings;
    for (int level = band_steps_ - 1; level >= std::max(band_steps_ - counted_levels, 0); --level) {
      PerAxis<Integer> met;
      PerAxis<int> within = band;
      for (const Axis axis : both_axes) {
        const int cuts = (level + (axis == cut_at(0) ? 1 : 0)) / 2;
        const Integer room = Rational(margin[axis].shifted(cuts)).floor() - 1;
        if (room < 0) return halvings;
        if (room < band[axis]) within[axis] = static_cast<int>(room.to_int64().value_or(0));
        met[axis] = Rational(reach[axis].shifted(cuts)).floor();
      }
      halvings =
          halvings + std::max(met.x, met.y) + (2 * within.y * met.x) + (2 * within.x * met.y);
      const Axis cut = cut_at(level);
      band[cut] += degree[cut];
      band[other(cut)] /= 2;
    }
    return halvings;
  }

  const Settings* settings_;
  int steps_;
  int band_steps_;
  std::vector<PlacedFigure> figures_;
  bool counts_area_;
  Integer in_regions_;
  Integer halvings_;
};

}  // namespace

Integer fewest_boxes_after(const Step& step, const Settings& settings) {
  return step.length() > 0 ? Forecast(step, settings).boxes() : 0;
}

void require_within_forecast(const Step& step, const Settings& settings, const Limits& limits) {
  if (step.length() == 0 || (step.marks.along.empty() && step.marks.inside.empty())) return;
  limits.require_level(step.length());
  const auto [columns, rows] = settings.domain.root_counts();
  if ((Integer(columns) * rows) << step.length() <= limits.max_boxes) return;
  limits.require_boxes(fewest_boxes_after(step, settings));
}

}  // namespace eglr
