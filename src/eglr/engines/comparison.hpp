#pragma once

#include <span>
#include <vector>

#include "eglr/engines/on_demand.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/marking/box_finder.hpp"
#include "eglr/settings.hpp"

namespace eglr {

/// The strategies with which EG is compared. They have no tree, and add lines to any LR space. Only
/// the structured one is defined in volumes. BasicRefinement describes the members.
template <std::size_t Axes>
class ComparisonEngine {
 public:
  /// Needs valid settings with the mesh's degree and initial mesh.
  ComparisonEngine(MeshOf<Axes> mesh, const SettingsOf<Axes>& settings, const Limits& limits);

  void step(const BasicMarks<Axes>& marks);

  [[nodiscard]] const SettingsOf<Axes>& settings() const { return settings_; }
  [[nodiscard]] const SpaceOf<Axes>& space() const { return space_; }
  [[nodiscard]] std::size_t box_count() const { return space_.mesh().box_count(); }
  [[nodiscard]] nd::Box<Axes> box_at(const nd::Point<Axes>& point) const;
  [[nodiscard]] std::size_t function_count() const { return space_.table().size(); }

 private:
  [[nodiscard]] int level_of(const nd::Box<Axes>& box) const;
  void add_within_limit(std::span<const WallOf<Axes>> lines);

  // In the plane only.
  void n2s2_step(std::span<const BSpline> marked)
    requires(Axes == 2);
  std::vector<Meshline> hlr_lines_for(const std::vector<Box>& marked)
    requires(Axes == 2);

  SettingsOf<Axes> settings_;
  Limits limits_;
  BasicRoots<Axes> roots_;
  SpaceOf<Axes> space_;
  OnDemand<BoxFinder<Axes>> finder_;
  /// Those of HLR, by level.
  std::vector<std::vector<nd::Box<Axes>>> regions_;
};

}  // namespace eglr
