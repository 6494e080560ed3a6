#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "eglr/lr/support_index.hpp"
#include "eglr/refine.hpp"
#include "input.hpp"

namespace eglr::fuzz {

template <std::size_t Axes>
using EngineOf = std::conditional_t<Axes == 2, Refinement, volumes::Refinement>;

/// A walk so far. A copy goes on by itself.
template <std::size_t Axes>
struct Progress {
  BasicSequence<Axes> sequence;
  Limits limits;
  /// In lockstep the reference engine and the fast one; otherwise the default one.
  std::vector<EngineOf<Axes>> engines{};
  nd::Box<Axes> last_marked{};
  /// The walk ends when limits have refused so many more steps.
  int refusals_left = 1;

  [[nodiscard]] bool is_lockstep() const { return engines.size() > 1; }
};

/// A walk so far, with what moves and feedback ask of its mesh. Its parts point to each other.
template <std::size_t Axes>
struct Stage {
  explicit Stage(Progress<Axes> made);
  Stage(const Stage&) = delete;
  Stage(Stage&&) = delete;
  Stage& operator=(const Stage&) = delete;
  Stage& operator=(Stage&&) = delete;
  ~Stage() = default;

  Progress<Axes> progress;
  /// A reference in the plane; a volume's engine does not keep its space.
  decltype(std::declval<EngineOf<Axes>>().space()) space;
  GridOf<Axes> grid;
  /// Of the grid's boxes.
  std::vector<int> levels;
  int depth = 0;
};

/// The box that a move aims at, and its marks there.
template <std::size_t Axes>
std::pair<nd::Box<Axes>, BasicMarks<Axes>> marks_of(const Input::Move& move,
                                                    const Stage<Axes>& stage);

}  // namespace eglr::fuzz
