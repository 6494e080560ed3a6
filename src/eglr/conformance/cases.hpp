#pragma once

#include <string>
#include <vector>

#include "eglr/conformance/flag.hpp"
#include "eglr/io/contents.hpp"

namespace eglr::conformance {

/// A question of the suite, without its answers: a sequence to run, or a mesh to judge.
struct Case {
  std::string id;
  std::string comment;
  /// Only those that cannot be worked out from the input.
  Flags flags;
  Document input;
};

std::vector<Case> sequence_cases();

/// Meshes that no sequence makes, most of them invalid.
std::vector<Case> mesh_cases();

}  // namespace eglr::conformance
