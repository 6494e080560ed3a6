#include "eglr/pictures/viewport.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/planes.hpp"

namespace eglr {

namespace {

BasicBox<double, 3> hull_of(const std::vector<Raised>& points) {
  return per_axis<3>([&](Axis axis) {
    const auto [low, high] = std::ranges::minmax(points, {}, [&](auto& at) { return at[axis]; });
    return BasicInterval<double>{low[axis], high[axis]};
  });
}

InWindow between(const InWindow& from, const InWindow& to, double share) {
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}

[[noreturn]] void refuse_pole() {
  throw InputError("the map cannot be drawn, as it runs off to infinity");
}

}  // namespace

bool is_resolved(const BasicInterval<double>& range) {
  return range.length() > 1e-11 * std::max(std::abs(range.low), std::abs(range.high));
}

Viewport::Viewport(Box window, Geometry geometry, const std::optional<PerAxis<double>>& eye,
                   double left)
    : window_(std::move(window)), geometry_(std::move(geometry)) {
  for (const Axis axis : both_axes) seen_[axis] = {0, share_of(window_[axis].length(), window_)};
  if (geometry_) fit_geometry(eye);
  scale_ = panel_size / std::max(seen_.x.length(), seen_.y.length());
  panel_ = {{left, left + (scale_ * seen_.x.length())}, {0, scale_ * seen_.y.length()}};
}

void Viewport::fit_geometry(const std::optional<PerAxis<double>>& eye) {
  for (const Axis axis : both_axes) {
    rounded_window_[axis] = {Rational(window_[axis].low).to_double(),
                             Rational(window_[axis].high).to_double()};
    if (!is_resolved(rounded_window_[axis]))
      throw InputError("the window is too small to be mapped in doubles");
  }
  constexpr int cells = 64;
  std::vector<Raised> samples;
  nd::for_each_index(PerAxis<int>{cells + 1, cells + 1}, [&](const PerAxis<int>& node) {
    samples.push_back(in_space({1. * node.x / cells, 1. * node.y / cells}));
  });
  const auto extent = hull_of(samples);
  const double size = std::ranges::max(extent.values, {}, &BasicInterval<double>::length).length();

  face_.reset();
  for (const Axis axis : all_axes<3>) {
    if (!eye && extent[axis].length() <= 1e-6 * size) face_ = volumes::axes_across(axis);
  }
  if (face_) {
    basis_[0][face_->x] = basis_[1][face_->y] = 1;
  } else {
    const auto degrees = eye.value_or(PerAxis<double>{-60, 30});
    const double around = degrees.x * std::numbers::pi / 180;
    const double above = degrees.y * std::numbers::pi / 180;
    const Spot ground{std::cos(around), std::sin(around)};
    basis_ = {Raised{-ground.y, ground.x, 0},
              Raised{-ground.x * std::sin(above), -ground.y * std::sin(above), std::cos(above)},
              Raised{ground.x * std::cos(above), ground.y * std::cos(above), std::sin(above)}};
  }
  for (Raised& sample : samples) sample = turned(sample);
  const auto seen = hull_of(samples);
  seen_ = {seen[Axis::x], seen[Axis::y]};
  if (!is_resolved(seen_.x) && !is_resolved(seen_.y))
    throw InputError("the map takes all that is shown to one point, as far as doubles tell");
  for (const Axis axis : both_axes) {
    const double spacing = std::abs(seen_[axis].low) * std::numeric_limits<double>::epsilon();
    if (spacing * panel_size > std::max(seen_.x.length(), seen_.y.length()))
      throw InputError("the map is too far from the origin, for its size, to be drawn in doubles");
  }
}

std::optional<Box> Viewport::clipped(const Box& box) const {
  Box shown = intersection(window_, box);
  if (shown.x.low > shown.x.high || shown.y.low > shown.y.high) return std::nullopt;
  return shown;
}

double Viewport::share(Axis axis, const Rational& coordinate) const {
  return ((coordinate - window_[axis].low) / window_[axis].length()).to_double();
}

WindowPart Viewport::shares(const Box& box) const {
  return per_axis<2>([&](Axis axis) {
    return BasicInterval<double>{share(axis, box[axis].low), share(axis, box[axis].high)};
  });
}

Raised Viewport::in_space(const InWindow& share) const {
  const Raised point = geometry_(per_axis<2>([&](Axis axis) {
    return std::lerp(rounded_window_[axis].low, rounded_window_[axis].high, share[axis]);
  }));
  if (!on_every_axis<3>([&](Axis axis) { return std::abs(point[axis]) < 1e300; })) refuse_pole();
  return point;
}

Raised Viewport::turned(const Raised& point) const {
  return per_axis<3>([&](Axis row) {
    double sum = 0;
    for (const Axis axis : all_axes<3>)
      sum += basis_[static_cast<std::size_t>(row)][axis] * point[axis];
    return sum;
  });
}

Raised Viewport::raised(const InWindow& share) const {
  const Raised point = geometry_ ? turned(in_space(share))
                                 : Raised{share.x * seen_.x.high, share.y * seen_.y.high, 0};
  const Spot spot{scale_ * (point[Axis::x] - seen_.x.low), scale_ * (point[Axis::y] - seen_.y.low)};
  // TeX's numbers end at about five metres.
  if (std::hypot(spot.x, spot.y) > 16 * panel_size) refuse_pole();
  return {panel_.x.low + spot.x, spot.y, scale_ * point[Axis::z]};
}

Spot Viewport::spot(const InWindow& share) const {
  const Raised point = raised(share);
  return {point[Axis::x], point[Axis::y]};
}

void Viewport::follow(const InWindow& from, const InWindow& to, const Spot& end, int halvings,
                      Trace& trace) const {
  const InWindow half = between(from, to, 0.5);
  const Spot middle = spot(half);
  const Spot on_chord = between(trace.back(), end, 0.5);
  if (halvings == 0 || std::hypot(middle.x - on_chord.x, middle.y - on_chord.y) < 0.1)
    return trace.push_back(end);
  follow(from, half, middle, halvings - 1, trace);
  follow(half, to, end, halvings - 1, trace);
}

Trace Viewport::trace(const std::vector<InWindow>& corners) const {
  Trace trace{spot(corners.front())};
  for (std::size_t k = 1; k < corners.size(); ++k) {
    const InWindow& from = corners[k - 1];
    const InWindow& to = corners[k];
    if (!geometry_) {
      trace.push_back(spot(to));
      continue;
    }
    // A long line may wind back onto its chord.
    const int pieces = 1 + static_cast<int>(22 * std::hypot(to.x - from.x, to.y - from.y));
    for (int piece = 1; piece <= pieces; ++piece) {
      const InWindow end = between(from, to, 1. * piece / pieces);
      follow(between(from, to, (piece - 1.) / pieces), end, spot(end), 8, trace);
    }
  }
  return trace;
}

Trace Viewport::trace(const WindowPart& box) const {
  if (box.x.length() > 0 && box.y.length() > 0) return trace(outline_of(box));
  return trace(std::vector<InWindow>{{box.x.low, box.y.low}, {box.x.high, box.y.high}});
}

}  // namespace eglr
