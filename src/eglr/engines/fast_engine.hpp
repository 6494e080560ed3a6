#pragma once

#include "eglr/engines/marker.hpp"
#include "eglr/engines/on_demand.hpp"
#include "eglr/reference.hpp"

namespace eglr {

/// EG with the nested grader, on a tree of indices. BasicRefinement describes its members.
template <std::size_t Axes>
class FastEngine {
 public:
  /// Needs a nested tree that was made with these settings and limits.
  FastEngine(core::Tree<Axes> tree, const SettingsOf<Axes>& settings, const Limits& limits)
      : settings_(settings), limits_(limits), tree_(std::move(tree)) {}

  void step(const BasicMarks<Axes>& marks);
  void step(const BasicMarks<Axes>& marks, BasicObserver<Axes>& observer);

  [[nodiscard]] const SettingsOf<Axes>& settings() const { return settings_; }
  [[nodiscard]] const BasicBoxTree<Axes>& tree() const;
  [[nodiscard]] const SpaceOf<Axes>& space() const;
  [[nodiscard]] BasicFunctionTable<Axes> basis() const;
  [[nodiscard]] std::size_t box_count() const { return tree_.leaf_count(); }
  [[nodiscard]] nd::Box<Axes> box_at(const nd::Point<Axes>& point) const {
    return tree_.box(leaf_holding(tree_, point));
  }
  [[nodiscard]] std::size_t function_count() const;

 private:
  /// Runs `halve` on the tree, and brings what was made of that up to date even if it throws.
  template <class Halve>
  void change(const Halve& halve);

  SettingsOf<Axes> settings_;
  Limits limits_;
  core::Tree<Axes> tree_;
  core::Marker<Axes> marker_;
  OnDemand<SpaceOf<Axes>> space_;
  OnDemand<BasicBoxTree<Axes>> box_tree_;
};

}  // namespace eglr
