#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "eglr/explorer/window.hpp"
#include "eglr/pictures.hpp"

namespace eglr::explorer {

/// Those that are on the screen, as one JSON list of x, y, width and height in pixels. Boxes that
/// fall on the same pixels come once.
std::string pixels_json(std::span<const Box> boxes, const Window& window);

/// A picture, made ready to be looked at through many windows.
class Scene {
 public:
  explicit Scene(Picture picture);

  [[nodiscard]] const Picture& picture() const { return picture_; }
  [[nodiscard]] Box box(std::size_t position) const { return value_of(boxes_[position], ticks_); }
  [[nodiscard]] int level(std::size_t position) const { return picture_.levels[position]; }

  /// The position of the box that holds a point. Throws InputError outside the domain.
  [[nodiscard]] std::size_t position_at(const Point& point) const;
  /// Of the boxes of the highest level, the middle one.
  [[nodiscard]] Box finest() const;
  [[nodiscard]] std::vector<Box> boxes_not_in(const Scene& other) const;

  /// A JSON list with the pixels of each level's boxes. Linear in the mesh, but its length is
  /// bounded by the screen's.
  [[nodiscard]] std::string levels_json(const Window& window) const;
  /// The members of a JSON object: the pixels of the multiple lines and of each style's highlights.
  [[nodiscard]] std::string highlights_json(const Window& window) const;

 private:
  Picture picture_;
  PerAxis<Ticks> ticks_;
  std::vector<TickBox> boxes_;
  std::vector<Box> multiple_lines_;
};

}  // namespace eglr::explorer
