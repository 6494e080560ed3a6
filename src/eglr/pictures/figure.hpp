// A picture laid out on a page, so that SVG and TikZ only have to spell it.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "eglr/pictures.hpp"
#include "eglr/pictures/palette.hpp"

namespace eglr {

/// The longer side of a panel, in the page's units.
inline constexpr double panel_size = 720;
/// About 8 pt where a panel is 8 cm.
inline constexpr double letter_size = 24;

/// A point of the page, with y running up.
using Spot = PerAxis<double>;
/// A closed one ends where it begins.
using Trace = std::vector<Spot>;

struct Pen {
  Colour colour = ink_colour;
  double width = 1.6;

  friend bool operator==(const Pen&, const Pen&) = default;
};

struct Layer {
  std::vector<Trace> traces;
  std::optional<Colour> fill{};
  std::optional<Pen> pen{};
};

struct Label {
  enum class Anchor : std::uint8_t { left, middle, right };

  /// On the baseline.
  Spot at;
  std::string text;
  Anchor anchor = Anchor::middle;
  bool is_italic = false;

  /// A guess, as the font is the reader's.
  [[nodiscard]] double width() const;
};

/// From back to front.
struct Figure {
  std::vector<Layer> layers;
  std::vector<std::pair<Trace, Highlight::Style>> highlights;
  std::vector<Label> labels;

  /// With a slim margin.
  [[nodiscard]] BasicBox<double> bounds() const;
};

/// Anticlockwise from the lower left corner.
Trace outline_of(const BasicBox<double>& box);

/// If not, it has the plain layout of its format.
bool is_figure(const Picture& picture);
bool shows_title(const Picture& picture);

/// `shows_levels` counts if the picture's look does not say.
Figure laid_out(const Picture& picture, bool shows_levels);

/// A close-up's window, widened where it would be too small to see in the whole.
Box visible_frame(Box window, const Box& domain);

/// The picture's own levels, or else those of levels_of().
std::vector<int> levels_in(const Picture& picture, std::span<const TickBox> boxes,
                           const PerAxis<Ticks>& ticks);

}  // namespace eglr
