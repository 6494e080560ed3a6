// What eglr/files.hpp keeps for released programs. It includes this at its end.

#pragma once

#include <memory>
#include <optional>

#include "eglr/files.hpp"

namespace eglr {

template <std::size_t Axes>
std::unique_ptr<RefinerOf<Axes>> refiner_for(const BasicContents<Axes>& contents,
                                             const SettingsOf<Axes>& settings,
                                             const Limits& limits = {},
                                             std::optional<Engine> engine = {}) {
  return std::make_unique<BasicRefinement<Axes>>(
      refinement_for(contents, settings, limits, engine));
}

}  // namespace eglr
