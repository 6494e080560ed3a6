#pragma once

#include <cstddef>
#include <optional>

#include "eglr/eg/refiner.hpp"
#include "eglr/fast/linked_tree.hpp"
#include "eglr/fast/marker.hpp"
#include "eglr/lr/compact_basis.hpp"

namespace eglr {

/// The fast engine: the same meshes, functions and errors as Refinement with the nested grader.
/// A step costs in proportion to what it marks and halves; functions are made only on demand.
/// A value type.
class FastRefinement final : public Refiner {
 public:
  /// Starts from the root boxes. Throws InputError for a bad degree or domain, or another grader.
  explicit FastRefinement(const Settings& settings = {}, const Limits& limits = {});

  /// Goes on from a mesh that was saved. Its degree and domain replace those in `settings`.
  /// Throws InputError unless the mesh is nested, in the variant of `settings`.
  static FastRefinement resumed(const Mesh& mesh, const Settings& settings,
                                const Limits& limits = {});

  [[nodiscard]] static bool applies_to(const Settings& settings) {
    return settings.grader == Grader::nested && settings.strategy == Strategy::eg;
  }

  void step(const Marks& marks) override;

  [[nodiscard]] const Settings& settings() const { return tree_.settings(); }
  /// Made at the first call after a step, so two threads must not make that call at once.
  [[nodiscard]] const Space& space() const override;
  /// The functions of space() in a fraction of the memory. Made at each call.
  [[nodiscard]] CompactBasis basis() const;
  [[nodiscard]] std::size_t box_count() const override { return tree_.leaf_count(); }
  /// Linear in the mesh.
  [[nodiscard]] std::size_t function_count() const override;

 private:
  fast::LinkedTree tree_;
  fast::Marker marker_;
  mutable std::optional<Space> space_;
};

}  // namespace eglr
