#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "eglr/lr/geometry.hpp"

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

  /// A vertical line with the boxes that it cuts, from below, and the trees of those on each side.
  struct Node {
    double x = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t left = 0;
    std::size_t right = 0;
  };

  std::size_t build(std::span<Item> items);

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

}  // namespace eglr::fast
