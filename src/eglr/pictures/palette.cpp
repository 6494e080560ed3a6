#include "eglr/pictures/palette.hpp"

#include <algorithm>
#include <cmath>

namespace eglr {

Colour blend(const Colour& from, const Colour& to, double share) {
  Colour colour{};
  for (std::size_t channel = 0; channel < colour.size(); ++channel)
    colour[channel] = static_cast<int>(std::lround(std::lerp(from[channel], to[channel], share)));
  return colour;
}

Colour shade_at(double darkness) {
  constexpr std::array<Colour, 5> stops{
      {{252, 249, 236}, {219, 238, 208}, {150, 211, 198}, {84, 166, 203}, {52, 104, 178}}};
  const double position = darkness * (stops.size() - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(position), stops.size() - 2);
  return blend(stops[stop], stops[stop + 1], position - static_cast<double>(stop));
}

double darkness_of_level(int level, const BasicInterval<int>& levels, const Picture& picture) {
  const double darkest = picture.highlights.empty() ? 1 : 0.45;
  return darkest * (level - levels.low) / std::max(levels.length(), 3);
}

}  // namespace eglr
