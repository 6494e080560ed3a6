#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "eglr/lr/space.hpp"
#include "eglr/verify/check.hpp"

namespace eglr {

struct Highlight {
  /// From front to back.
  enum class Style : std::uint8_t { dashed, solid, tinted, outline };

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
  /// What a close-up must show, if not just the highlights.
  std::optional<Box> focus{};
};

/// The mesh, with a note for each failed verdict and the first witness highlighted.
Picture picture_of(const Space& space, const Report& report = {});

/// For each box, the number of halvings that its area is from that of a root box. The roots are
/// taken to be as large as can be; a mesh without square roots counts from its domain.
std::vector<int> levels_of(const std::vector<Box>& boxes, const Box& domain);

// What the formats lay out alike.

Dyadic longer_side(const Box& box);

/// A length as a share of a window's longer side. Exact until the last, so any magnification works.
double share_of(const Dyadic& length, const Box& window);

/// A square around the highlights, if they are too small to make out in the whole.
std::optional<Box> close_up(const Picture& picture);

/// In the order in which to draw them.
std::vector<Highlight> back_to_front(std::vector<Highlight> highlights);

/// The notes broken at spaces into rows of at most `columns`. Deep coordinates run to hundreds of
/// digits, so each note gets only a few rows.
std::vector<std::string> wrapped(const std::vector<std::string>& notes, std::size_t columns);

}  // namespace eglr
