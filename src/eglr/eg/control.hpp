#pragma once

#include <vector>

#include "eglr/eg/box_tree.hpp"
#include "eglr/eg/refiner.hpp"

namespace eglr {

/// Refines by one of the strategies in lr/strategies.hpp, with the same marks as EG.
/// For `hlr`, a marked box adds the supports of its level's tensor B-splines over it to the region
/// of its level; no shadows are added, as the regions are not known beforehand.
class Control final : public Refiner {
 public:
  /// Throws InputError if the strategy is EG itself.
  explicit Control(const Settings& settings, const Limits& limits = {});

  void step(const Marks& marks) override;
  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return space_.mesh().box_count(); }

 private:
  [[nodiscard]] int level_of(const Box& box) const;
  std::vector<Meshline> lines_for(const std::vector<Box>& marked);
  std::vector<Meshline> hlr_lines_for(const std::vector<Box>& marked);

  Settings settings_;
  Limits limits_;
  BoxTree roots_;
  Space space_;
  std::vector<std::vector<Box>> regions_;
};

}  // namespace eglr
