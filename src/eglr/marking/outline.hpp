#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "eglr/marking/edge.hpp"

namespace eglr::marking {

/// Edges in a strip tree: each run of them lies in a box and in a strip along its longest edge.
/// Those bounds are rounded outward to a lattice, so only edges near a box need exact tests.
class Outline {
 public:
  /// Needs an edge.
  explicit Outline(std::vector<Edge> edges);

  [[nodiscard]] bool passes(const Box& box, Sides sides) const;

  /// Whether the points just inside the lower left corner of `box` are inside. Needs edges that
  /// follow each other in a ring.
  [[nodiscard]] bool encloses_corner(const Box& box) const;

  /// The ranges on `axis` of the edges' parts in `box`.
  [[nodiscard]] std::vector<Interval> ranges_within(const Box& box, Axis axis, Sides sides) const;

 private:
  using LatticePoint = PerAxis<std::int64_t>;
  using LatticeBox = BasicBox<std::int64_t>;

  /// The edges from `begin` up to `end`. Node k has the children 2k and 2k + 1.
  struct Run {
    std::size_t node = 1;
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] bool is_short() const { return end - begin <= 4; }
    [[nodiscard]] Run half(Side side) const {
      const std::size_t middle = (begin + end) / 2;
      return side == Side::low ? Run{2 * node, begin, middle} : Run{(2 * node) + 1, middle, end};
    }
  };

  struct Bounds {
    LatticeBox box;
    /// Its x is not negative.
    LatticePoint normal;
    /// The range of the scalar product with the normal.
    BasicInterval<std::int64_t> strip;

    /// None if they may meet `query`; else their side of it, wherever they share a height.
    [[nodiscard]] std::optional<Side> side_of(const LatticeBox& query) const;
  };

  [[nodiscard]] Run all() const { return {1, 0, edges_.size()}; }
  [[nodiscard]] std::int64_t on_lattice(const Coordinate& at, Axis axis) const;
  [[nodiscard]] LatticeBox around(const Box& box) const;
  void bound(const Run& run, const std::vector<LatticePoint>& ends);

  template <class Found>
  [[nodiscard]] bool any_near(const Run& run, const LatticeBox& query, const Found& found) const;
  [[nodiscard]] bool crosses_ray_oddly(const Run& run, const LatticeBox& start,
                                       const Coordinate& height, const WholeBox& whole) const;

  std::vector<Edge> edges_;
  /// The lattice has 2^bits_ points in a unit of length.
  std::int64_t bits_ = 0;
  PerAxis<Integer> origin_;
  std::vector<Bounds> bounds_;
};

}  // namespace eglr::marking
