#include <algorithm>

#include "eglr/campaigns.hpp"
#include "eglr/campaigns/walk_parts.hpp"
#include "eglr/lr/start.hpp"

namespace eglr {

namespace {

Domain some_domain(Choices& choices) {
  Domain domain;
  if (choices.one_in(4)) domain.roots = {choices.between(1, 3), choices.between(1, 3)};
  if (choices.one_in(6)) {
    domain.corner = {Coordinate(choices.between(-9, 9), -2),
                     Coordinate(choices.between(-9, 9), -1)};
    const int mantissa = choices.between(1, 5);
    domain.side = Coordinate(mantissa, choices.between(-2, 2));
  }
  return domain;
}

Domain any_domain(Choices& choices, const Degree& degree) {
  return Domain::of_knots(
      per_axis<2>([&](Axis axis) { return any_knots(choices, degree[axis], 4); }));
}

std::vector<Box> finest_of(const std::vector<Box>& boxes, const Domain& domain) {
  const Roots roots(domain.start());
  // Among equal squares, the area alone tells.
  const auto size = [&](const Box& box) {
    return domain.has_knots() ? -roots.level_of(box) : area(box);
  };
  const Coordinate smallest = size(std::ranges::min(boxes, {}, size));
  std::vector<Box> finest;
  for (const Box& box : boxes) {
    if (size(box) == smallest) finest.push_back(box);
  }
  return finest;
}

}  // namespace

Walk::Walk(Choices& choices, const WalkOptions& options) : choices_(&choices) {
  // Low degrees are cheap and meet the most patterns for their size, so they come more often.
  constexpr std::array degrees{1, 1, 2, 2, 2, 2, 3, 3, 4};
  Degree degree{choices.among(degrees), choices.among(degrees)};
  if (choices.one_in(3)) degree.y = degree.x;
  sequence_.settings = {options.degree.value_or(degree), choices.among(every<Variant>()),
                        options.grader, some_domain(choices), options.strategy};

  if (options.any_start) sequence_.settings.domain = any_domain(choices, sequence_.settings.degree);
  gait_ = some_gait(choices);
  max_steps_ = static_cast<std::size_t>(choices.between(20, 48));
  // A walk costs the square of its size, so most are short. A chase is there to go deep.
  const bool is_long = gait_ == Gait::chase || choices.one_in(6);
  max_boxes_ = is_long ? options.boxes : options.boxes / 4;
}

std::optional<Marks> Walk::next(const Mesh& mesh, std::span<const Box> targets) {
  if (sequence_.steps.size() == max_steps_ || choices_->is_spent()) return std::nullopt;
  const std::vector<Box> boxes = mesh.boxes();
  if (boxes.size() > max_boxes_ && !sequence_.steps.empty()) return std::nullopt;

  const Gait gait = gait_ == Gait::mixed ? static_cast<Gait>(choices_->below(5)) : gait_;
  Marks marks;
  if (gait == Gait::curves) {
    if (!curve_ || choices_->one_in(4)) curve_ = some_curve();
    marks.along = {*curve_};
  } else {
    const int count = gait != Gait::corners && choices_->one_in(4) ? choices_->between(2, 5) : 1;
    for (int k = 0; k < count; ++k) {
      const Point point = next_point(gait, boxes, targets);
      last_marked_ = *std::ranges::find_if(
          boxes, [&](const Box& box) { return holds(box, point, mesh.domain()); });
      // A centre has few digits; the point as it came may lie on lines and the boundary.
      marks.points.push_back(gait == Gait::scattered ? point : centre(*last_marked_));
    }
  }
  sequence_.steps.push_back({marks});
  return marks;
}

Point Walk::next_point(Gait gait, const std::vector<Box>& boxes, std::span<const Box> targets) {
  if (gait == Gait::corners) {
    const PerAxis<int> sign{choices_->one_in(2) ? 1 : -1, choices_->one_in(2) ? 1 : -1};
    const auto advance = [&](const Box& box) {
      return (box.x.low * sign.x) + (box.y.low * sign.y);
    };
    const std::vector<Box> finest = finest_of(boxes, sequence_.settings.domain);
    // The first marks may be anywhere, or every walk would start in a corner of the domain.
    const bool is_early = sequence_.steps.size() < 5;
    return centre(is_early ? choices_->among(finest) : std::ranges::max(finest, {}, advance));
  }
  if (!targets.empty() && choices_->one_in(2)) return near(choices_->among(targets));
  if (gait == Gait::scattered) return anywhere();
  if (gait == Gait::fringe && last_marked_ && choices_->one_in(2)) return near(*last_marked_);
  const Box finest = choices_->among(finest_of(boxes, sequence_.settings.domain));
  return gait == Gait::fringe && choices_->one_in(2) ? near(finest) : centre(finest);
}

Point Walk::anywhere() { return point_anywhere(*choices_, sequence_.settings.domain.box()); }

Point Walk::near(const Box& box) {
  return point_near(*choices_, box, sequence_.settings.domain.box(), sequence_.settings.degree);
}

Curve Walk::some_curve() {
  const Point from = anywhere();
  const Point to = anywhere();
  if (from == to || choices_->one_in(2)) return choices_->among(every<Shape>());
  if (choices_->one_in(2)) return Segment{from, to};
  // From any centre, some corner of the domain is further than this.
  const Domain& domain = sequence_.settings.domain;
  const Coordinate side = domain.has_knots() ? domain.box().x.length() / 2 : domain.side;
  return Circle{from, Rational(choices_->between(1, 10), 15) * side};
}

int depth_of(const std::vector<Box>& boxes, const Domain& domain) {
  return Roots(domain.start()).level_of(finest_of(boxes, domain).front());
}

}  // namespace eglr
