#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/lr/box_index.hpp"

namespace eglr::fast {

/// Finds the box that holds a point, in any box partition: an interval tree over x. A query costs
/// about the logarithm of how much narrower than the domain its box is.
class BoxLocator {
 public:
  BoxLocator() = default;
  explicit BoxLocator(std::span<const BasicBox<double>> boxes);

  /// The box's position. Boxes are half-open, and one of them must hold the point.
  [[nodiscard]] std::size_t find(const PerAxis<double>& point) const;

 private:
  struct Item {
    BasicBox<double> box;
    std::size_t position;
  };

  using Position = std::uint32_t;
  /// The first node is a blank of no height, which stands for none.
  static constexpr Position none = 0;
  static constexpr Position root = 1;

  /// A vertical line with the boxes that it cuts, from below, and the trees of those on each side.
  struct Node {
    double x = 0;
    /// The range in y of all those boxes.
    BasicInterval<double> height{};
    Position begin = 0;
    Position end = 0;
    Position parent = none;
    std::array<Position, 2> children{};
  };

  Position build(std::span<Item> items, Position parent);

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

/// The same for a volume, by bounding boxes.
class VolumeLocator {
 public:
  explicit VolumeLocator(std::span<const BasicBox<double, 3>> boxes = {}) : index_(boxes) {}

  [[nodiscard]] std::size_t find(const PerAxis<double, 3>& point) const;

 private:
  BoxIndex<double, 3> index_;
};

}  // namespace eglr::fast
