#pragma once

#include <optional>
#include <span>
#include <vector>

#include "eglr/campaigns.hpp"
#include "eglr/volume_refine.hpp"

namespace eglr::volumes {

/// What Walk is in the plane, with the same gaits. The choices must outlive it.
class Walk {
 public:
  /// Without a degree it draws one, from 1 to 3 on each axis.
  Walk(Choices& choices, const WalkOptions& options, const std::optional<Degree>& degree = {});

  [[nodiscard]] Gait gait() const { return gait_; }
  [[nodiscard]] const Sequence& sequence() const { return sequence_; }
  std::optional<Marks> next(const Mesh& mesh, std::span<const Box> targets = {});

 private:
  Point anywhere();
  Point near(const Box& box);
  Marks some_shape();
  Point next_point(Gait gait, const std::vector<Box>& finest, std::span<const Box> targets);

  Choices* choices_;
  Sequence sequence_;
  Gait gait_ = Gait::scattered;
  std::size_t max_steps_ = 0;
  std::size_t max_boxes_ = 0;
  std::optional<Marks> shape_;
};

/// The level of the smallest box.
int depth_of(const Mesh& mesh, const Settings& settings);

/// As in the plane: fewer steps, points in place of shapes, fewer points, lower degrees.
std::vector<Sequence> simpler_sequences(const Sequence& sequence);

/// A general LR volume: an uneven tensor mesh with up to so many rectangles, each across a support
/// or just one box, and some multiple.
Space walk_rectangles(Choices& choices, int attempts);

}  // namespace eglr::volumes
