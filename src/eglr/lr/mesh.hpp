#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "eglr/lr/geometry.hpp"
#include "eglr/lr/meshline.hpp"
#include "eglr/lr/ticks.hpp"

namespace eglr {

inline constexpr int max_degree = 8;

/// Throws InputError unless both degrees are from 1 to max_degree.
void require_valid(const Degree& degree);

/// Throws InputError if the line has no length, or a multiplicity that breaks C2.
void require_valid(const Meshline& line, const Degree& degree);

/// The paper's triplet (M, p, μ): lines that cut a rectangle into boxes, with a boundary of full
/// multiplicity. Immutable. Whether the rules R1 and R2 could have made it is for Space to say.
class Mesh {
 public:
  /// The lines that cut one axis: for each coordinate, its maximal segments in order.
  using Tracks = std::map<Dyadic, std::vector<Meshline>>;

  /// Takes lines in any order, in pieces or overlapping, the boundary included. Throws InputError
  /// if they break C2, leave the boundary incomplete or form no box partition. O(n log n).
  Mesh(Degree degree, std::vector<Meshline> lines);

  /// The open tensor mesh on non-decreasing knots. An inner knot that is repeated gives a multiple
  /// line; the ends get full multiplicity however often they are listed.
  static Mesh tensor(Degree degree, const PerAxis<std::vector<Dyadic>>& knots);

  [[nodiscard]] const Degree& degree() const { return degree_; }
  [[nodiscard]] const Box& domain() const { return domain_; }
  [[nodiscard]] const Tracks& tracks(Axis axis) const { return tracks_[axis]; }

  /// Maximal segments of one multiplicity, sorted: vertical ones first.
  [[nodiscard]] std::vector<Meshline> lines() const;

  /// The box partition (section 2.2), sorted. Computed at each call, in O(n log n).
  [[nodiscard]] std::vector<Box> boxes() const;

  /// The coordinates of the lines, and any further ones.
  [[nodiscard]] PerAxis<Ticks> ticks(PerAxis<std::vector<Dyadic>> further = {}) const;
  /// The same boxes as boxes(), in a quarter of the memory. Needs what ticks() gives.
  [[nodiscard]] std::vector<TickBox> boxes_in(const PerAxis<Ticks>& ticks) const;

  /// The number of boxes, without making them. May stop counting once it is above `enough`.
  [[nodiscard]] std::size_t box_count(std::size_t enough = SIZE_MAX) const;

  /// The segments on the line `axis` = `at` that meet the closed interval `span`.
  [[nodiscard]] std::span<const Meshline> lines_meeting(Axis axis, const Dyadic& at,
                                                        const Interval& span) const;

  /// The lowest multiplicity on the line `axis` = `at` along `span`: 0 if there is a gap.
  [[nodiscard]] int multiplicity(Axis axis, const Dyadic& at, const Interval& span) const;

  /// This mesh with further lines. Throws as the constructor does.
  [[nodiscard]] Mesh with(std::span<const Meshline> further) const;

  friend bool operator==(const Mesh&, const Mesh&) = default;

 private:
  void require_full_boundary() const;
  void require_anchored(const Meshline& line, Side end) const;

  Degree degree_;
  Box domain_;
  PerAxis<Tracks> tracks_;
};

/// The lowest multiplicity of sorted collinear segments along `span`: 0 if there is a gap.
int lowest_multiplicity(std::span<const Meshline> track, const Interval& span);

/// The mesh with x and y exchanged.
Mesh transposed(const Mesh& mesh);

}  // namespace eglr
