#pragma once

#include "eglr/conformance.hpp"
#include "eglr/conformance/growth.hpp"

namespace eglr::conformance {

/// EG with one mistake made on purpose. It tells which cases expose the mistake, and whether
/// another program makes it. In a volume "the other axis" is the next one.
template <std::size_t Axes>
class Mistaken {
 public:
  /// Needs is_mistake(mistake).
  Mistaken(Flag mistake, const SettingsOf<Axes>& settings, const Limits& limits = {});

  /// Throws AlgorithmError if the mistake leads Algorithm 1 astray.
  void step(const BasicMarks<Axes>& marks);

  [[nodiscard]] const SpaceOf<Axes>& space() const { return state_.space; }
  [[nodiscard]] std::size_t box_count() const { return state_.tree.leaf_count(); }

 private:
  [[nodiscard]] std::vector<BoxId> too_large_for(BoxId beta) const;
  void refine(const std::vector<BoxId>& omega,
              BasicObserver<Axes>& observer = BasicObserver<Axes>::none());
  void refine_one_at_a_time(std::vector<BoxId> omega);
  void refine_one_iteration(const std::vector<BoxId>& omega);
  void halve_only(const std::vector<BoxId>& omega);
  void clear_shadow_of(BoxId beta);
  void grade();

  Flag mistake_;
  Growth<Axes> state_;
};

/// The same as a Refiner.
class MistakenRefinement final : public Refiner {
 public:
  MistakenRefinement(Flag mistake, const Settings& settings, const Limits& limits = {})
      : mistaken_(mistake, settings, limits) {}

  void step(const Marks& marks) override { mistaken_.step(marks); }
  [[nodiscard]] const Space& space() const override { return mistaken_.space(); }
  [[nodiscard]] std::size_t box_count() const override { return mistaken_.box_count(); }

 private:
  Mistaken<2> mistaken_;
};

/// The mistakes that change some of `meshes`, the right meshes after the first steps.
template <std::size_t Axes = 2>
Flags mistakes_exposed_by(const BasicSequence<Axes>& sequence,
                          const std::vector<MeshOf<Axes>>& meshes);

/// The mistakes with which the sequence ends in just this mesh.
template <std::size_t Axes = 2>
Flags mistakes_that_give(const BasicSequence<Axes>& sequence, const MeshOf<Axes>& mesh);

}  // namespace eglr::conformance
