#pragma once

#include <cstddef>
#include <vector>

#include "feedback.hpp"
#include "input.hpp"
#include "stage.hpp"

namespace eglr::fuzz {

/// What a target asks of a mesh.
struct Target {
  /// Whether both engines take each step, with tight limits and bad marks among them, and must
  /// give the same refusals. Otherwise the default engine walks alone.
  bool is_lockstep = false;
  std::vector<Failure> (*in_plane)(const Stage<2>&) = nullptr;
  std::vector<Failure> (*in_volume)(const Stage<3>&) = nullptr;
};

/// Walks as the input says and judges the last mesh; those before it are other inputs. Throws
/// std::logic_error for a failure. Returns what libFuzzer wants: -1 for a walk that outgrew its
/// limits, and otherwise 0. The stages of earlier calls save work, and change no failure.
int run(const Input& input, const Target& target);

/// The number of moves before the one that is known to end the walk; all of them if none is.
std::size_t moves_within_limits(const Input& input);

}  // namespace eglr::fuzz
