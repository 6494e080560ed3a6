#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "eglr/eg/sequence.hpp"
#include "eglr/search/choices.hpp"

namespace eglr {

/// How a walk picks its marks. Uniform marks alone stay shallow and find nothing.
enum class Gait : std::uint8_t {
  /// Points anywhere.
  scattered,
  /// One of the finest boxes.
  chase,
  /// A box a few widths from the last marks or the finest boxes, where the levels change.
  fringe,
  /// The finest box that lies furthest towards some corner, where grading has most to do.
  corners,
  /// A curve for some steps, then another.
  curves,
  /// Any of these, step by step.
  mixed
};

template <>
struct Spelling<Gait> {
  static constexpr std::string_view kind = "gait";
  static constexpr std::array<std::string_view, 6> names{"scattered", "chase",  "fringe",
                                                         "corners",   "curves", "mixed"};
};

/// What a walk is given; it chooses the rest.
struct WalkOptions {
  Grader grader = Grader::nested;
  Strategy strategy = Strategy::eg;
  /// By default from 1 to 4 on each axis.
  std::optional<Degree> degree{};
  /// A walk stops once its mesh is past a size that it chooses, at most this.
  std::size_t boxes = 2000;

  friend bool operator==(const WalkOptions&, const WalkOptions&) = default;
};

/// Generates a refinement sequence step by step, looking at the mesh so far. Properties, campaigns
/// and fuzzers all use it. The choices must outlive it.
class Walk {
 public:
  Walk(Choices& choices, const WalkOptions& options);

  [[nodiscard]] Gait gait() const { return gait_; }
  /// The settings, and the steps so far.
  [[nodiscard]] const Sequence& sequence() const { return sequence_; }

  /// Chooses the next marks, or nothing at the end. If there are `targets`, such as the boxes of a
  /// witness, most gaits aim half of their marks near them.
  std::optional<Marks> next(const Mesh& mesh, std::span<const Box> targets = {});

 private:
  Point anywhere();
  Point near(const Box& box);
  Curve some_curve();
  Point next_point(Gait gait, const std::vector<Box>& boxes, std::span<const Box> targets);

  Choices* choices_;
  Sequence sequence_;
  Gait gait_ = Gait::scattered;
  std::size_t max_steps_ = 0;
  std::size_t max_boxes_ = 0;
  std::optional<Curve> curve_;
  std::optional<Box> last_marked_;
};

/// The number of halvings from a root to the smallest box, by area.
int depth_of(const std::vector<Box>& boxes, const Domain& domain);

}  // namespace eglr
