#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eglr/basics.hpp"
#include "eglr/pictures/figure_parts.hpp"

namespace eglr {

namespace {

Legend shade_by_level(std::vector<Tile>& tiles, const std::vector<int>& levels,
                      const Picture& picture) {
  const BasicInterval<int> range{std::ranges::min(levels), std::ranges::max(levels)};
  const auto colour = [&](int level) { return shade_at(darkness_of_level(level, range, picture)); };
  for (std::size_t i = 0; i < tiles.size(); ++i) tiles[i].fill = colour(levels[i]);
  Legend legend{"level"};
  const int count = range.length() + 1;
  const int stride = 1 + (range.length() / (range.high < 100 ? 10 : 6));
  for (int k = 0; k < count; ++k) {
    legend.colours.push_back(colour(range.low + k));
    if (k % stride == 0)
      legend.labels.emplace_back((k + 0.5) / count, std::to_string(range.low + k));
  }
  return legend;
}

/// Where a value stands on the shading's scale.
double scaled_value(double value, const Shading& shading, const Box& box) {
  if (std::isinf(value) || (shading.is_logarithmic && value < 0)) {
    throw InputError(fmt::format("the box {} has the value {}, which a {} scale cannot show",
                                 to_string(box), value,
                                 shading.is_logarithmic ? "logarithmic" : "linear"));
  }
  // Halved, any two doubles have a finite difference.
  return shading.is_logarithmic ? std::log10(value) : value / 2;
}

/// With as many digits as it takes to tell them apart.
std::vector<std::pair<double, std::string>> value_labels(const BasicInterval<double>& range,
                                                         bool is_logarithmic) {
  std::vector<std::pair<double, std::string>> labels;
  for (int digits = 3; digits <= 17; ++digits) {
    labels.clear();
    for (const double share : {0., 0.5, 1.}) {
      const double at = std::lerp(range.low, range.high, share);
      labels.emplace_back(
          share, fmt::format("{:.{}g}", is_logarithmic ? std::pow(10., at) : 2 * at, digits));
    }
    if (range.length() == 0) return {labels[1]};
    if (labels[0].second != labels[1].second && labels[1].second != labels[2].second) break;
  }
  return labels;
}

Legend shade_by_value(std::vector<Tile>& tiles, std::vector<double> values,
                      const Shading& shading) {
  // Few shades let neighbours be filled at once, and still look smooth.
  constexpr int shades = 48;
  constexpr Colour without_value{217, 217, 217};
  BasicInterval<double> range{HUGE_VAL, -HUGE_VAL};
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    values[i] = scaled_value(values[i], shading, tiles[i].box);
    if (std::isfinite(values[i]))
      range = {std::min(range.low, values[i]), std::max(range.high, values[i])};
  }
  Legend legend{shading.name};
  const int last = range.length() > 0 ? shades - 1 : 0;
  for (int k = 0; k <= last; ++k)
    legend.colours.push_back(shade_at(last > 0 ? 1. * k / last : 0.5));
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    // On a logarithmic scale, 0 lies below the range.
    const double share = last > 0 ? std::max(0., (values[i] - range.low) / range.length()) : 0;
    tiles[i].fill = std::isnan(values[i])
                        ? without_value
                        : legend.colours[static_cast<std::size_t>(std::lround(share * last))];
  }
  if (range.length() < 0) return {};
  legend.labels = value_labels(range, shading.is_logarithmic);
  return legend;
}

}  // namespace

Tiling tiling_of(const Picture& picture, const Box& window, bool shows_levels) {
  const auto ticks = picture.mesh.ticks();
  const std::vector<TickBox> boxes = picture.mesh.boxes_in(ticks);
  const std::vector<double>& given = picture.shading.values;
  if (!given.empty() && given.size() != boxes.size())
    throw InputError(fmt::format("shading needs a number for each of the {} boxes", boxes.size()));
  const std::vector<int> all_levels = levels_in(picture, boxes, ticks);

  Tiling tiling;
  std::vector<int> levels;
  std::vector<double> values;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const Box box = value_of(boxes[i], ticks);
    if (!overlaps(box, window)) continue;
    tiling.tiles.push_back({intersection(window, box)});
    levels.push_back(all_levels[i]);
    if (!given.empty()) values.push_back(given[i]);
  }
  if (!given.empty()) {
    tiling.legend = shade_by_value(tiling.tiles, std::move(values), picture.shading);
  } else if (shows_levels) {
    tiling.legend = shade_by_level(tiling.tiles, levels, picture);
  }
  return tiling;
}

}  // namespace eglr
