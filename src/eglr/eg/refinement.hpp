#pragma once

#include "eglr/eg/box_tree.hpp"
#include "eglr/eg/observer.hpp"
#include "eglr/eg/refiner.hpp"

namespace eglr {

/// The reference engine: a box tree and its LR B-splines, refined by Algorithm 1. A value type.
class Refinement final : public Refiner {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree, domain or strategy.
  explicit Refinement(const Settings& settings = {}, const Limits& limits = {});

  /// Goes on from a mesh that was saved. Its degree and domain replace those in `settings`.
  /// Throws InputError unless halving, in the variant of `settings`, can make the mesh.
  Refinement(const Mesh& mesh, const Settings& settings, const Limits& limits = {});

  void step(const Marks& marks) override { step(marks, Observer::none()); }
  void step(const Marks& marks, Observer& observer);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const BoxTree& tree() const { return tree_; }
  [[nodiscard]] const Space& space() const override { return space_; }
  [[nodiscard]] std::size_t box_count() const override { return tree_.leaf_count(); }

 private:
  Settings settings_;
  BoxTree tree_;
  Space space_;
};

}  // namespace eglr
