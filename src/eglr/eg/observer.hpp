#pragma once

#include <span>

#include "eglr/eg/box_tree.hpp"
#include "eglr/lr/space.hpp"

namespace eglr {

/// Watches Algorithms 1 and 2 at work. Override what you need; the rest does nothing.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = default;
  Observer(Observer&&) = default;
  Observer& operator=(const Observer&) = default;
  Observer& operator=(Observer&&) = default;
  virtual ~Observer() = default;

  /// An iteration of Algorithm 1 begins: ω, and L_ω, the B-splines whose supports meet it.
  virtual void on_supports(const BoxTree& /*tree*/, std::span<const BoxId> /*omega*/,
                           std::span<const BSpline> /*splines*/) {}
  /// Algorithm 2 looks at the shadow of β: once, and again after each halving in it.
  virtual void on_shadow(const BoxTree& /*tree*/, BoxId /*beta*/,
                         std::span<const BoxId> /*shadow*/) {}
  /// Algorithm 1 has halved one of the largest cells.
  virtual void on_refined(const BoxTree& /*tree*/, BoxId /*halved*/) {}
  /// Algorithm 2 has halved a box that was too large for the last shadow.
  virtual void on_graded(const BoxTree& /*tree*/, BoxId /*halved*/) {}
  /// The iteration has ended, with the functions brought up to date.
  virtual void on_iteration(const BoxTree& /*tree*/, const Space& /*space*/) {}

  /// The observer that watches nothing.
  static Observer& none() {
    static Observer idle;
    return idle;
  }
};

}  // namespace eglr
