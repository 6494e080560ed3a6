#pragma once

#include <optional>

#include "eglr/mesh.hpp"

namespace eglr::explorer {

/// Counted from the lower left corner.
using Pixel = PerAxis<int>;

/// The part of a domain that the screen shows. It is exact, so it works at any depth.
class Window {
 public:
  static constexpr int largest_size = 16'384;
  /// How far outside the screen a position may lie.
  static constexpr int overhang = 8;

  /// Shows the whole domain.
  explicit Window(const Box& domain = {{0, 1}, {0, 1}}, const Pixel& size = {800, 800});

  [[nodiscard]] const Box& domain() const { return domain_; }
  [[nodiscard]] const Pixel& size() const { return size_; }
  [[nodiscard]] Point centre() const { return {centre_.x, centre_.y}; }
  /// The side of a pixel.
  [[nodiscard]] const Coordinate& pixel() const { return pixel_; }
  /// About how often the whole was halved to give this.
  [[nodiscard]] int depth() const;

  /// Throws InputError unless both are from 1 to largest_size.
  void resize(const Pixel& size);
  /// Shows `box`, with a margin, until the next zoom or pan.
  void show(const Box& box);
  /// The same, with so much of the domain on each side.
  void show_around(Box box, const Coordinate& margin);
  /// Keeps what is under `at` in its place. Throws InputError unless the factor is positive.
  void zoom(const Pixel& at, const Rational& factor);
  /// Moves the picture.
  void pan(const Pixel& by);

  /// A point of that pixel, with few digits.
  [[nodiscard]] PerAxis<Coordinate> point_at(const Pixel& at) const;
  /// The nearest edge between pixels, or the overhang.
  [[nodiscard]] int position_of(Axis axis, const Coordinate& at) const;
  /// Whether some of the closed box is on the screen.
  [[nodiscard]] bool sees(const Box& box) const;

 private:
  [[nodiscard]] Coordinate pixel_to_fit(const Box& box) const;
  [[nodiscard]] Coordinate from_centre(Axis axis, const Coordinate& position) const;
  void set_pixel(const Coordinate& pixel);
  void set_centre(const PerAxis<Coordinate>& centre);

  Box domain_;
  Pixel size_;
  std::optional<Box> fitted_;
  PerAxis<Coordinate> centre_;
  Coordinate pixel_;
  Box visible_;
};

}  // namespace eglr::explorer
