#include <algorithm>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/draws.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/campaigns/walk_boxes.hpp"

namespace eglr {

namespace {

Gait some_gait(Choices& choices) {
  constexpr std::array gaits{Gait::scattered, Gait::chase,   Gait::fringe,  Gait::fringe,
                             Gait::corners,   Gait::corners, Gait::corners, Gait::corners,
                             Gait::curves,    Gait::mixed};
  return choices.among(gaits);
}

template <std::size_t Axes>
nd::Point<Axes> point_near(Choices& choices, const nd::Box<Axes>& box, const nd::Box<Axes>& domain,
                           const nd::Degree<Axes>& degree) {
  return per_axis<Axes>([&](Axis axis) {
    const int reach = 2 * (degree[axis] + 1);
    const Coordinate moved =
        midpoint(box[axis]) + (box[axis].length() * choices.between(-reach, reach));
    return Rational(std::clamp(moved, domain[axis].low, domain[axis].high));
  });
}

}  // namespace

template <std::size_t Axes>
BasicWalk<Axes>::BasicWalk(Choices& choices, const WalkOptions& options)
    : choices_(&choices), options_(options), sequence_{some_settings<Axes>(choices, options)} {
  SettingsOf<Axes>& settings = sequence_.settings;
  if (options.skipped.contains(Feature::vertical)) settings.variant = Variant::horizontal;
  if (options.skipped.contains(Feature::domain)) {
    set_start(settings, start_of(SettingsOf<Axes>()));
  }
  domain_ = nd::support(start_of(settings));
  gait_ = some_gait(choices);
  max_steps_ = static_cast<std::size_t>(choices.between(20, 48));
  // A walk costs the square of its size, so most are short. A chase is there to go deep.
  const bool is_long = gait_ == Gait::chase || choices.one_in(6);
  max_boxes_ = is_long ? options.boxes : options.boxes / 4;
}

template <std::size_t Axes>
std::optional<BasicMarks<Axes>> BasicWalk<Axes>::next(const MeshOf<Axes>& mesh,
                                                      std::span<const Box> targets) {
  if (sequence_.steps.size() == max_steps_ || choices_->is_spent()) return std::nullopt;
  const WalkBoxes<Axes> boxes(mesh, start_of(sequence_.settings));
  if (boxes.all().size() > max_boxes_ && !sequence_.steps.empty()) return std::nullopt;
  // A step goes at most one level deeper.
  if (options_.depth && boxes.depth() >= *options_.depth) return std::nullopt;
  sequence_.steps.push_back({next_marks(boxes, targets)});
  if constexpr (Axes == 2)
    mark_some_functions(*choices_, sequence_.steps.back().marks, mesh, options_);
  return sequence_.steps.back().marks;
}

template <std::size_t Axes>
BasicMarks<Axes> BasicWalk<Axes>::next_marks(const WalkBoxes<Axes>& boxes,
                                             std::span<const Box> targets) {
  if (options_.edge_cases && choices_->one_in(2)) {
    return edge_case_at(*choices_, boxes.value(choices_->among(boxes.all())), domain_, options_);
  }
  const Gait gait = gait_ == Gait::mixed ? static_cast<Gait>(choices_->below(5)) : gait_;
  if (gait == Gait::curves && !options_.skipped.contains(Feature::curve)) {
    if (!figure_ || choices_->one_in(4)) figure_ = some_figure(*choices_, sequence_.settings);
    return *figure_;
  }
  BasicMarks<Axes> marks;
  const int count = gait != Gait::corners && choices_->one_in(4) ? choices_->between(2, 5) : 1;
  for (int k = 0; k < count; ++k) {
    const nd::Point<Axes> point = next_point(gait, boxes, targets);
    last_marked_ = boxes.holding(point);
    // A centre has few digits; the point as it came may lie on lines and the boundary.
    marks.points.push_back(gait == Gait::scattered ? point : nd::centre(*last_marked_));
  }
  return marks;
}

template <std::size_t Axes>
nd::Point<Axes> BasicWalk<Axes>::next_point(Gait gait, const WalkBoxes<Axes>& boxes,
                                            std::span<const Box> targets) {
  const auto some_finest = [&] { return boxes.value(choices_->among(boxes.finest())); };
  const auto near = [&](const Box& box) {
    return point_near(*choices_, box, domain_, sequence_.settings.degree);
  };
  if (gait == Gait::corners) {
    const auto sign = per_axis<Axes>([&](Axis) { return choices_->one_in(2) ? 1 : -1; });
    const auto advance = [&](const nd::TickBox<Axes>& ticks) {
      const Box box = boxes.value(ticks);
      Coordinate sum;
      for (const Axis axis : all_axes<Axes>)
        sum = sign[axis] > 0 ? sum + box[axis].low : sum - box[axis].low;
      return sum;
    };
    // The first marks may be anywhere, or every walk would start in a corner of the domain.
    const bool is_early = sequence_.steps.size() <= 2 * Axes;
    return nd::centre(is_early ? some_finest()
                               : boxes.value(std::ranges::max(boxes.finest(), {}, advance)));
  }
  if (!targets.empty() && choices_->one_in(2)) return near(choices_->among(targets));
  if (gait == Gait::scattered) return point_anywhere(*choices_, domain_);
  if (gait == Gait::fringe && last_marked_ && choices_->one_in(2)) return near(*last_marked_);
  const Box box = some_finest();
  return gait == Gait::fringe && choices_->one_in(2) ? near(box) : nd::centre(box);
}

template class BasicWalk<2>;
template class BasicWalk<3>;

}  // namespace eglr
