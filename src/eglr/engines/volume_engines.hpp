#pragma once

#include <cstddef>
#include <optional>

#include "eglr/core/tree.hpp"
#include "eglr/volume_refine.hpp"

// The three ways to refine a volume. Each needs valid settings, and marks that are valid on its
// domain.
namespace eglr::volumes {

class FastEngine {
 public:
  FastEngine(const Settings& settings, const Limits& limits);

  /// Halves the roots wherever the mesh has the rectangle for it, and says if that gives the mesh.
  bool follow(const Mesh& mesh);
  [[nodiscard]] bool is_nested() const;

  void step(const Marks& marks);
  [[nodiscard]] Space space() const;
  [[nodiscard]] std::size_t box_count() const { return tree_.leaf_count(); }
  [[nodiscard]] std::size_t function_count() const;

 private:
  [[nodiscard]] Mesh mesh() const;

  Settings settings_;
  core::Tree<3> tree_;
};

class ReferenceEngine {
 public:
  /// Halves the roots wherever `saved`, if there is one, has the rectangle for it.
  ReferenceEngine(const Settings& settings, const Limits& limits, const Mesh* saved);

  void step(const Marks& marks);
  [[nodiscard]] Space space() const { return space_; }
  [[nodiscard]] std::size_t box_count() const { return tree_.leaf_count(); }
  [[nodiscard]] std::size_t function_count() const { return space_.table().size(); }

 private:
  Settings settings_;
  BasicBoxTree<3> tree_;
  Space space_;
};

/// Halves the longest knot spans of the function whose Greville point is nearest each marked box.
class StructuredEngine {
 public:
  StructuredEngine(const Mesh& mesh, Start start, const Limits& limits)
      : start_(std::move(start)), limits_(limits), space_(mesh) {}

  void step(const Marks& marks);
  [[nodiscard]] Space space() const { return space_; }
  [[nodiscard]] std::size_t box_count() const { return space_.mesh().box_count(); }
  [[nodiscard]] std::size_t function_count() const { return space_.table().size(); }

 private:
  Start start_;
  Limits limits_;
  Space space_;
};

}  // namespace eglr::volumes
