#pragma once

#include <vector>

#include "eglr/core/linked_tree.hpp"
#include "eglr/marks.hpp"

namespace eglr::fast {

/// Finds the marked leaves of one growing tree. It remembers where the last step's curves ran, so
/// a curve that is repeated costs only as much as the boxes that are new on it.
class Marker {
 public:
  /// The marked leaves, each once. Throws as eglr::marked_leaves does.
  std::vector<NodeId> marked_leaves(const LinkedTree& tree, const Marks& marks);

 private:
  struct Trail {
    Curve curve;
    PlacedCurve placed;
    std::vector<NodeId> leaves;
  };

  [[nodiscard]] Trail follow(const LinkedTree& tree, const Curve& curve) const;

  std::vector<Trail> trails_;
};

}  // namespace eglr::fast
