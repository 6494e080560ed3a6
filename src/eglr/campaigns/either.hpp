#pragma once

#include <optional>
#include <string>

#include "eglr/campaigns.hpp"
#include "eglr/lr/start.hpp"

// Where the plane and a volume spell the same thing differently.
namespace eglr::either {

inline std::optional<Engine> leading(Engines engines) {
  if (engines == Engines::automatic) return std::nullopt;
  return engines == Engines::reference ? Engine::reference : Engine::fast;
}

inline void set_sequence(Finding& finding, const Sequence& sequence) {
  finding.sequence = sequence;
}
inline void set_sequence(Finding& finding, const volumes::Sequence& sequence) {
  finding.volume = sequence;
}

/// "2,1", or "2,1,1".
template <std::size_t Axes>
std::string degrees(const nd::Degree<Axes>& degree, const char* between) {
  return nd::joined_text<Axes>(between, [&](Axis axis) { return std::to_string(degree[axis]); });
}

}  // namespace eglr::either
