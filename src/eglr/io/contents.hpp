#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "eglr/eg/sequence.hpp"
#include "eglr/lr/surface.hpp"

namespace eglr {

/// What an input file holds: the recipe for a mesh, or a mesh.
using Document = std::variant<Sequence, Space>;

/// Sentences for the user, each beginning with its place in the file if it has one.
using Warnings = std::vector<std::string>;

/// All that reading a file tells.
struct Contents {
  Document document;
  std::optional<ControlPoints> control_points{};
  Warnings warnings{};
  /// Where an element list disagrees with the lines or functions, which are believed instead.
  Warnings contradictions{};
};

}  // namespace eglr
