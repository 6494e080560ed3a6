#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "eglr/eg/marking.hpp"
#include "eglr/eg/refinement.hpp"
#include "eglr/eg/settings.hpp"

namespace eglr {

struct Step {
  Marks marks{};
  /// How often to mark and refine. Each time the marks are applied to the mesh of that moment.
  int repeat = 1;

  friend bool operator==(const Step&, const Step&) = default;
};

/// The recipe for a mesh.
struct Sequence {
  Settings settings{};
  std::vector<Step> steps{};

  /// The number of steps, repeats included.
  [[nodiscard]] std::size_t length() const;
  /// The first `count` steps, repeats included.
  [[nodiscard]] Sequence first(std::size_t count) const;

  friend bool operator==(const Sequence&, const Sequence&) = default;
};

/// Refuses, without refining, a step with bad marks (InputError) or one that is certain to go past
/// a limit (LimitError). A step that passes may still meet a limit on its way.
void require_feasible(const Step& step, const Domain& domain, const Limits& limits);

/// The same for the settings and all the steps. Errors name the step, as "steps[2]".
void require_feasible(const Sequence& sequence, const Limits& limits);

/// Applies the steps, calling `after_step` after each repeat. Errors name the step.
void apply_steps(const std::vector<Step>& steps, Refiner& refiner,
                 const std::function<void()>& after_step = {});

/// Runs a whole sequence on the reference engine.
Refinement refine(const Sequence& sequence, const Limits& limits = {});

}  // namespace eglr
