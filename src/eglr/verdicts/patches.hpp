#pragma once

#include <span>
#include <vector>

#include "eglr/lr/survey.hpp"
#include "eglr/verdicts/local_algebra.hpp"

namespace eglr::verify {

/// The rank of some functions and, if they are dependent, one relation among them.
struct Span {
  std::size_t rank = 0;
  std::vector<Index> related{};
  std::vector<Rational> coefficients{};
};

/// Boxes on which every function is one polynomial. They are the mesh's, except that a box is
/// cut up if a function from a faulty file has a knot inside it. The survey must outlive this.
template <std::size_t Axes>
class Patches {
 public:
  /// If the functions are known to lie in the spline space, no box is cut.
  Patches(const BasicSurvey<Axes>& survey, bool are_in_space);

  [[nodiscard]] const BasicSurvey<Axes>& survey() const { return *survey_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(facts_.size()); }
  [[nodiscard]] const nd::TickBox<Axes>& ticks(Index patch) const {
    return patches_.empty() ? survey_->grid().boxes()[patch] : patches_[patch].box;
  }
  [[nodiscard]] nd::Box<Axes> box(Index patch) const { return survey_->grid().value(ticks(patch)); }
  /// The functions that are not zero on a patch.
  [[nodiscard]] std::vector<Index> functions_on(Index patch) const;
  /// The same into a list that a loop uses again.
  void find_functions_on(Index patch, std::vector<Index>& functions) const;

  /// The facts about all of them.
  [[nodiscard]] const LocalFacts& facts(Index patch) const { return facts_[patch]; }
  /// The span of sorted `functions` on the union of some patches, by exact elimination.
  [[nodiscard]] Span span_on(std::span<const Index> patches,
                             std::span<const Index> functions) const;

 private:
  struct Patch {
    nd::TickBox<Axes> box;
    Index part_of = 0;
  };

  void cut_up(Index box);

  const BasicSurvey<Axes>* survey_;
  /// Empty if they are just the boxes.
  std::vector<Patch> patches_;
  std::vector<LocalFacts> facts_;
};

}  // namespace eglr::verify
