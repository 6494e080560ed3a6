#include <algorithm>
#include <iterator>

#include "eglr/basics.hpp"
#include "eglr/engines/function_marks.hpp"
#include "eglr/engines/structured.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

void require_control(const Settings& settings) {
  if (settings.strategy == Strategy::eg) throw InputError("EG is not a control strategy");
}

Box smallest_cell(const BSpline& spline) {
  Box cell = support(spline);
  for (const Axis axis : both_axes) {
    for (std::size_t k = 1; k < spline[axis].size(); ++k) {
      const Interval span{spline[axis][k - 1], spline[axis][k]};
      if (span.low < span.high && span.length() < cell[axis].length()) cell[axis] = span;
    }
  }
  return cell;
}

}  // namespace

Control::Control(const Settings& settings, const Limits& limits)
    : settings_(settings),
      limits_(limits),
      roots_(settings.domain, settings.variant, limits),
      space_(roots_.mesh(settings.degree)) {
  require_control(settings);
}

Control::Control(const Mesh& mesh, const Settings& settings, const Limits& limits)
    : settings_(settings_of(mesh)),
      limits_(limits),
      roots_(settings_.domain, settings.variant, limits),
      space_(mesh) {
  require_control(settings);
  settings_.strategy = settings.strategy;
  settings_.variant = settings.variant;
  if (mesh.box_count() == roots_.leaf_count()) space_.set_start(settings_.domain.start());
  if (settings.strategy != Strategy::hlr) return;
  for (const Box& box : mesh.boxes()) add_to_lower_regions(box);
}

/// HLR reaches a box only through its ancestors.
void Control::add_to_lower_regions(const Box& box) {
  const auto level = static_cast<std::size_t>(std::max(level_of(box), 0));
  regions_.resize(std::max(regions_.size(), level));
  for (std::size_t lower = 0; lower < level; ++lower) regions_[lower].push_back(box);
}

void Control::step(const Marks& marks) {
  require_markable(marks, settings_.strategy);
  const std::vector<Box> marked = marked_boxes(space_.mesh(), marks, settings_.domain.start());
  for (const Box& box : marked) limits_.require_level(level_of(box) + 1);
  for (const BSpline& spline : marks.functions) {
    require_function_of(space_, spline);
    limits_.require_level(level_of(smallest_cell(spline)) + 1);
  }
  if (settings_.strategy == Strategy::n2s2) {
    std::vector<BSpline> splines = nd::central_splines<2>(space_.table(), marked);
    splines.insert(splines.end(), marks.functions.begin(), marks.functions.end());
    return n2s2_step(splines);
  }
  std::vector<Meshline> lines = lines_for(marked);
  for (const BSpline& spline : marks.functions) nd::add_structured_walls(spline, lines);
  add_within_limit(lines);
}

void Control::n2s2_step(std::span<const BSpline> marked) {
  if (marked.empty()) return;
  std::vector<Meshline> lines;
  for (const BSpline& spline : marked)
    std::ranges::move(halving_lines(spline), std::back_inserter(lines));
  const bool is_horizontal = settings_.variant == Variant::horizontal;
  while (!lines.empty()) {
    add_within_limit(lines);
    lines = extension_lines(space_, is_horizontal ? Axis::y : Axis::x);
  }
  settings_.variant = is_horizontal ? Variant::vertical : Variant::horizontal;
}

void Control::add_within_limit(std::span<const Meshline> lines) {
  limits_.require_boxes(space_.mesh().with(lines).box_count(limits_.max_boxes));
  space_.add_lines(lines);
}

int Control::level_of(const Box& box) const {
  return static_cast<int>(
      -(roots_.share_of_root(Axis::x, box.x) * roots_.share_of_root(Axis::y, box.y)).floor_log2());
}

std::vector<Meshline> Control::lines_for(const std::vector<Box>& marked) {
  if (settings_.strategy == Strategy::structured) return structured_lines(space_, marked);
  if (settings_.strategy == Strategy::full_span) return full_span_lines(space_, marked);
  if (settings_.strategy == Strategy::minimum_span) return minimum_span_lines(space_, marked);
  return hlr_lines_for(marked);
}

std::vector<Meshline> Control::hlr_lines_for(const std::vector<Box>& marked) {
  for (Box box : marked) {
    const auto level = static_cast<std::size_t>(std::max(level_of(box), 0));
    regions_.resize(std::max(regions_.size(), level + 1));
    for (const Axis axis : both_axes) {
      const Coordinate reach = box[axis].length() * settings_.degree[axis];
      box[axis] = {box[axis].low - reach, box[axis].high + reach};
    }
    regions_[level].push_back(box);
  }
  return hlr_lines(roots_.mesh(settings_.degree).boxes(), regions_, roots_.halving_axis(0));
}

Settings onward_settings(Settings settings, const Refiner& refiner) {
  if (const auto* control = dynamic_cast<const Control*>(&refiner))
    settings.variant = control->variant();
  return settings;
}

}  // namespace eglr
