#pragma once

#include <vector>

#include "eglr/engines/planar_tree.hpp"
#include "eglr/marks.hpp"

namespace eglr::core {

/// Throws InputError for a point outside the domain.
NodeId leaf_holding(const PlanarTree& tree, const Point& point);

/// Finds the marked leaves of one growing tree. It remembers where the last step's figures lay, so
/// one that is repeated costs only as much as the boxes that are new on it.
class Marker {
 public:
  /// The marked leaves, each once. Throws as eglr::marked_leaves does.
  std::vector<NodeId> marked_leaves(const PlanarTree& tree, const Marks& marks);

 private:
  [[nodiscard]] std::vector<NodeId> follow(const PlanarTree& tree,
                                           const PlacedFigure& figure) const;

  std::vector<PlacedFigure> figures_;
  /// For each figure, the leaves that it marked.
  std::vector<std::vector<NodeId>> trails_;
};

}  // namespace eglr::core
