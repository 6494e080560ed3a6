#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "eglr/lr/space.hpp"
#include "eglr/verify/check.hpp"

namespace eglr {

struct Highlight {
  enum class Style : std::uint8_t { solid, tinted, outline };

  /// A flat box is a line.
  Box box;
  Style style = Style::solid;
};

/// What a picture shows, whatever its format.
struct Picture {
  Mesh mesh;
  std::string title{};
  std::vector<std::string> notes{};
  std::vector<Highlight> highlights{};
};

/// The mesh, with a note for each failed verdict and the first witness highlighted.
Picture picture_of(const Space& space, const Report& report = {});

/// For each box, the number of halvings that its area is from that of a root box. The roots are
/// taken to be as large as can be; a mesh without square roots counts from its domain.
std::vector<int> levels_of(const std::vector<Box>& boxes, const Box& domain);

}  // namespace eglr
