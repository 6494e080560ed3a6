#include "eglr/engines/comparison.hpp"

#include <algorithm>
#include <iterator>

#include "eglr/engines/function_marks.hpp"
#include "eglr/engines/structured.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
nd::Box<Axes> smallest_cell(const nd::Spline<Axes>& spline) {
  nd::Box<Axes> cell = nd::support(spline);
  for (const Axis axis : all_axes<Axes>) {
    for (std::size_t k = 1; k < spline[axis].size(); ++k) {
      const Interval span{spline[axis][k - 1], spline[axis][k]};
      if (span.low < span.high && span.length() < cell[axis].length()) cell[axis] = span;
    }
  }
  return cell;
}

}  // namespace

template <std::size_t Axes>
ComparisonEngine<Axes>::ComparisonEngine(MeshOf<Axes> mesh, const SettingsOf<Axes>& settings,
                                         const Limits& limits)
    : settings_(settings), limits_(limits), roots_(start_of(settings)), space_(std::move(mesh)) {
  std::size_t root_count = 1;
  for (const Axis axis : all_axes<Axes>) root_count *= roots_.edges(axis).size() - 1;
  if (box_count() == root_count) space_.set_start(start_of(settings));
  if (settings.strategy != Strategy::hlr) return;
  // HLR reaches a box only through its ancestors.
  for (const auto& box : space_.mesh().boxes()) {
    const auto level = static_cast<std::size_t>(std::max(level_of(box), 0));
    regions_.resize(std::max(regions_.size(), level));
    for (std::size_t lower = 0; lower < level; ++lower) regions_[lower].push_back(box);
  }
}

template <std::size_t Axes>
void ComparisonEngine<Axes>::step(const BasicMarks<Axes>& marks) {
  const Strategy strategy = settings_.strategy;
  require_markable(marks, strategy);
  const auto marked = marked_boxes(space_.mesh(), marks, start_of(settings_));
  for (const auto& box : marked) limits_.require_level(level_of(box) + 1);
  for (const auto& spline : marks.functions) {
    require_function_of(space_, spline);
    limits_.require_level(level_of(smallest_cell(spline)) + 1);
  }
  if constexpr (Axes == 2) {
    if (strategy == Strategy::full_span) return add_within_limit(full_span_lines(space_, marked));
    if (strategy == Strategy::minimum_span)
      return add_within_limit(minimum_span_lines(space_, marked));
    if (strategy == Strategy::hlr) return add_within_limit(hlr_lines_for(marked));
  }
  auto splines = nd::central_splines<Axes>(space_.table(), marked);
  splines.insert(splines.end(), marks.functions.begin(), marks.functions.end());
  if constexpr (Axes == 2) {
    if (strategy == Strategy::n2s2) return n2s2_step(splines);
  }
  std::vector<WallOf<Axes>> lines;
  for (const auto& spline : splines) nd::add_structured_walls(spline, lines);
  add_within_limit(lines);
}

template <std::size_t Axes>
nd::Box<Axes> ComparisonEngine<Axes>::box_at(const nd::Point<Axes>& point) const {
  nd::require_inside(point, space_.mesh().domain());
  const auto& finder = finder_.get([&] { return BoxFinder<Axes>(space_.mesh()); });
  return finder.box(finder.holding(point));
}

template <std::size_t Axes>
int ComparisonEngine<Axes>::level_of(const nd::Box<Axes>& box) const {
  Coordinate share = 1;
  for (const Axis axis : all_axes<Axes>) share = share * roots_.share(axis, box[axis]);
  return static_cast<int>(-share.floor_log2());
}

template <std::size_t Axes>
void ComparisonEngine<Axes>::add_within_limit(std::span<const WallOf<Axes>> lines) {
  limits_.require_boxes(space_.mesh().with(lines).box_count(limits_.max_boxes));
  finder_.held().reset();
  Shapes<Axes>::add(space_, lines);
}

template <std::size_t Axes>
void ComparisonEngine<Axes>::n2s2_step(std::span<const BSpline> marked)
  requires(Axes == 2)
{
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

template <std::size_t Axes>
std::vector<Meshline> ComparisonEngine<Axes>::hlr_lines_for(const std::vector<Box>& marked)
  requires(Axes == 2)
{
  for (Box box : marked) {
    const auto level = static_cast<std::size_t>(std::max(level_of(box), 0));
    regions_.resize(std::max(regions_.size(), level + 1));
    for (const Axis axis : both_axes) {
      const Coordinate reach = box[axis].length() * settings_.degree[axis];
      box[axis] = {box[axis].low - reach, box[axis].high + reach};
    }
    regions_[level].push_back(box);
  }
  std::vector<Box> roots;
  roots_.for_each([&](const Box& root) { roots.push_back(root); });
  return hlr_lines(std::move(roots), regions_,
                   settings_.variant == Variant::horizontal ? Axis::y : Axis::x);
}

template class ComparisonEngine<2>;
template class ComparisonEngine<3>;

}  // namespace eglr
