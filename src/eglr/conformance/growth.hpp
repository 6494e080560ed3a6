#pragma once

#include <vector>

#include "eglr/reference.hpp"
#include "eglr/refine.hpp"

namespace eglr::conformance {

/// The reference engine on any number of axes, with its tree laid open.
template <std::size_t Axes>
struct Growth {
  /// Throws InputError for bad settings, or a strategy other than EG.
  explicit Growth(const SettingsOf<Axes>& given, const Limits& limits = {});

  [[nodiscard]] std::vector<BoxId> marked(const BasicMarks<Axes>& marks) const {
    return marked_leaves(tree, marks);
  }
  void refine(std::vector<BoxId> omega,
              BasicObserver<Axes>& observer = BasicObserver<Axes>::none());

  SettingsOf<Axes> settings;
  BasicBoxTree<Axes> tree;
  SpaceOf<Axes> space;
};

}  // namespace eglr::conformance
