#pragma once

#include "eglr/conformance.hpp"
#include "eglr/refine.hpp"

namespace eglr::conformance {

/// EG with one mistake made on purpose. It tells which cases expose the mistake, and whether
/// another program makes it.
class MistakenRefinement final : public Refiner {
 public:
  /// Needs is_mistake(mistake).
  MistakenRefinement(Flag mistake, const Settings& settings, const Limits& limits = {});

  /// Throws AlgorithmError if the mistake leads Algorithm 1 astray.
  void step(const Marks& marks) override;

  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return tree_.leaf_count(); }

 private:
  [[nodiscard]] std::vector<BoxId> too_large_for(BoxId beta) const;
  void refine(const std::vector<BoxId>& omega, Observer& observer = Observer::none());
  void refine_one_at_a_time(std::vector<BoxId> omega);
  void refine_one_iteration(const std::vector<BoxId>& omega);
  void halve_only(const std::vector<BoxId>& omega);
  void clear_shadow_of(BoxId beta);
  void grade();

  Flag mistake_;
  Settings settings_;
  BoxTree tree_;
  Space space_;
};

/// The mistakes that change some of `meshes`, the right meshes after the first steps.
Flags mistakes_exposed_by(const Sequence& sequence, const std::vector<Mesh>& meshes);

/// The mistakes with which the sequence ends in just this mesh.
Flags mistakes_that_give(const Sequence& sequence, const Mesh& mesh);

}  // namespace eglr::conformance
