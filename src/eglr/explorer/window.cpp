#include "eglr/explorer/window.hpp"

#include <algorithm>
#include <string>

#include "eglr/basics.hpp"
#include "eglr/settings.hpp"

namespace eglr::explorer {

namespace {

Coordinate one_half() { return {1, -1}; }

Integer nearest_integer(const Coordinate& value) { return Rational(value + one_half()).floor(); }

/// The nearest multiple of 2^exponent. Without this, each zoom would add digits.
Coordinate snapped(const Coordinate& value, std::int64_t exponent) {
  return {nearest_integer(value.shifted(-exponent)), exponent};
}

}  // namespace

Window::Window(const Box& domain, const Pixel& size) : domain_(domain), size_(size) {
  show(domain);
}

int Window::depth() const {
  return static_cast<int>((pixel_to_fit(domain_) * 3 / (pixel_ * 2)).floor_log2());
}

void Window::resize(const Pixel& size) {
  if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > largest_size) {
    throw InputError("a window has 1 to " + std::to_string(largest_size) + " pixels each way");
  }
  size_ = size;
  fitted_ ? show(*fitted_) : set_centre(centre_);
}

void Window::show(const Box& box) {
  fitted_ = box;
  set_pixel(pixel_to_fit(box));
  set_centre({midpoint(box.x), midpoint(box.y)});
}

void Window::show_around(Box box, const Coordinate& margin) {
  for (const Axis axis : both_axes) {
    box[axis] = intersection({box[axis].low - margin, box[axis].high + margin}, domain_[axis]);
  }
  show(box);
}

void Window::zoom(const Pixel& at, const Rational& factor) {
  if (factor.sign() <= 0) throw InputError("the factor of a zoom must be positive");
  const auto offset = [&](Axis axis) { return from_centre(axis, at[axis] + one_half()); };
  const auto anchor = per_axis<2>([&](Axis axis) { return centre_[axis] + offset(axis); });
  fitted_.reset();
  set_pixel(pixel_ / Coordinate(factor));
  set_centre(per_axis<2>([&](Axis axis) { return anchor[axis] - offset(axis); }));
}

void Window::pan(const Pixel& by) {
  fitted_.reset();
  set_centre(per_axis<2>([&](Axis axis) { return centre_[axis] - (by[axis] * pixel_); }));
}

PerAxis<Coordinate> Window::point_at(const Pixel& at) const {
  return per_axis<2>([&](Axis axis) {
    return snapped(centre_[axis] + from_centre(axis, at[axis] + one_half()), pixel_.floor_log2());
  });
}

int Window::position_of(Axis axis, const Coordinate& at) const {
  if (at < visible_[axis].low) return -overhang;
  if (at > visible_[axis].high) return size_[axis] + overhang;
  return static_cast<int>(nearest_integer((at - visible_[axis].low) / pixel_).to_int64().value());
}

bool Window::sees(const Box& box) const {
  return on_every_axis<2>([&](Axis axis) {
    return box[axis].low <= visible_[axis].high && visible_[axis].low <= box[axis].high;
  });
}

Coordinate Window::pixel_to_fit(const Box& box) const {
  return std::max(box.x.length() / size_.x, box.y.length() / size_.y) * 17 / 16;
}

Coordinate Window::from_centre(Axis axis, const Coordinate& position) const {
  return (position - (size_[axis] * one_half())) * pixel_;
}

void Window::set_pixel(const Coordinate& pixel) {
  const Coordinate whole = pixel_to_fit(domain_);
  const Coordinate kept =
      std::clamp(pixel, whole.shifted(-2 * std::int64_t{Limits().max_level}), whole.shifted(2));
  pixel_ = snapped(kept, kept.floor_log2() - 10);
}

void Window::set_centre(const PerAxis<Coordinate>& centre) {
  for (const Axis axis : both_axes) {
    centre_[axis] = snapped(std::clamp(centre[axis], domain_[axis].low, domain_[axis].high),
                            pixel_.floor_log2() - 6);
    visible_[axis] = {centre_[axis] + from_centre(axis, 0),
                      centre_[axis] + from_centre(axis, size_[axis])};
  }
}

}  // namespace eglr::explorer
