#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "eglr/lr/planes.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/pictures/figure_parts.hpp"

namespace eglr {

namespace {

using Anchor = Label::Anchor;

/// Each text stands at a share of an axis.
using Scale = std::vector<std::pair<double, std::string>>;

constexpr double tick_length = 8;
/// From the middle of a digit down to its baseline.
constexpr double half_digit = 0.35 * letter_size;

/// Multiples of 1, 2 or 5 times a power of ten, at most `most` steps.
Scale round_scale(const BasicInterval<double>& range, double most) {
  if (!is_resolved(range)) return {{0, fmt::format("{:g}", range.low)}};
  const double least = range.length() / most;
  const double unit = std::pow(10., std::floor(std::log10(least)));
  const double step = unit * (least <= unit       ? 1
                              : least <= 2 * unit ? 2
                              : least <= 5 * unit ? 5
                                                  : 10);
  const double first = std::ceil((range.low / step) - 1e-3);
  Scale scale;
  for (int k = 0; first + k <= (range.high / step) + 1e-3; ++k) {
    const double value = (first + k) * step;
    scale.emplace_back((value - range.low) / range.length(), fmt::format("{:.13g}", value));
  }
  return scale;
}

/// Three digits of a positive number that may be too small for a double.
std::string scientific_text(const Rational& value) {
  const int place = leading_place(value);
  return fmt::format("{:.3g}e{}", (value / power_of_ten(place)).to_double(), place);
}

/// Exact if that is short. Where decimals would be long too, it counts from the low end.
Scale exact_scale(const Interval& span, double most) {
  Scale scale{{0, span.low.to_string()}, {1, span.high.to_string()}};
  const auto is_short = [](const auto& tick) { return tick.second.size() <= 7; };
  if (std::ranges::all_of(scale, is_short)) {
    const Scale::value_type middle{0.5, midpoint(span).to_string()};
    if (most > 2 && is_short(middle)) scale.push_back(middle);
    return scale;
  }
  const BasicInterval<double> range{Rational(span.low).to_double(),
                                    Rational(span.high).to_double()};
  if (std::isnormal(range.length()) && range.length() > 1e-6 * std::abs(range.low))
    return round_scale(range, most);
  return {{0, fmt::format("{:g}", range.low)}, {1, '+' + scientific_text(span.length())}};
}

std::string axis_name(const Picture& picture, std::size_t position, Axis axis) {
  const auto& names = picture.look.value().axis_names;
  return position < names.size() ? names[position] : std::string(1, letter(axis));
}

void add_tripod(Figure& figure, const Viewport& viewport, const Picture& picture) {
  constexpr double leg = 56;
  const Spot origin{figure.bounds().x.low - leg - (1.5 * letter_size), leg};
  Layer legs{{}, {}, Pen()};
  for (const Axis axis : all_axes<3>) {
    const auto [x, y] = viewport.direction(axis);
    const double length = std::hypot(x, y);
    if (length < 0.1) continue;
    legs.traces.push_back({origin, {origin.x + (leg * x), origin.y + (leg * y)}});
    const double reach = leg + (0.7 * letter_size / length);
    figure.labels.push_back({{origin.x + (reach * x), origin.y + (reach * y) - half_digit},
                             axis_name(picture, static_cast<std::size_t>(axis), axis),
                             Anchor::middle,
                             true});
  }
  figure.layers.push_back(std::move(legs));
}

}  // namespace

void add_axes(Figure& figure, const Viewport& viewport, const Picture& picture) {
  if (viewport.is_in_space()) return add_tripod(figure, viewport, picture);
  const BasicBox<double>& panel = viewport.panel();
  const bool is_mapped = viewport.is_mapped();
  const auto axes =
      picture.slice && !is_mapped ? volumes::axes_across(picture.slice->axis) : viewport.face();
  // A curved outline must not touch them.
  const double edge = is_mapped ? -14 : 0;
  Layer lines{{}, {}, Pen()};
  for (const Axis axis : both_axes) {
    const auto at = [&](double share, double across) {
      return Spot::oriented(axis, std::lerp(panel[axis].low, panel[axis].high, share),
                            edge - across);
    };
    const auto label_at = [&](double share, double across, std::string text) {
      Spot spot = at(share, across + tick_length + 6);
      spot.y -= axis == Axis::x ? 2.2 * half_digit : half_digit;
      return Label{spot, std::move(text), axis == Axis::x ? Anchor::middle : Anchor::right};
    };
    lines.traces.push_back({at(0, 0), at(1, 0)});
    const double most = std::max(1., panel[axis].length() / 160);
    double widest = 0;
    for (auto& [share, text] : is_mapped ? round_scale(viewport.range(axis), most + 1)
                                         : exact_scale(viewport.window()[axis], most)) {
      lines.traces.push_back({at(share, 0), at(share, tick_length)});
      figure.labels.push_back(label_at(share, 0, std::move(text)));
      widest = std::max(widest, figure.labels.back().width());
    }
    figure.labels.push_back(
        label_at(0.5, axis == Axis::x ? letter_size + 6 : widest + 16,
                 axis_name(picture, static_cast<std::size_t>(axis), axes[axis])));
    figure.labels.back().is_italic = true;
  }
  figure.layers.push_back(std::move(lines));
}

void add_legend(Figure& figure, const Legend& legend) {
  if (legend.colours.empty()) return;
  const double top = figure.bounds().y.low - 12;
  const Label name{{0, top - 9 - half_digit}, legend.name, Anchor::left};
  const double left = name.width() + 12;
  const BasicBox<double> bar{{left, std::max(left + 420, panel_size - 60)}, {top - 18, top}};
  const auto along = [&](double share) { return std::lerp(bar.x.low, bar.x.high, share); };
  const auto count = static_cast<double>(legend.colours.size());
  // Each reaches to the end, so that no seam shows.
  for (std::size_t k = 0; k < legend.colours.size(); ++k) {
    if (k > 0 && legend.colours[k] == legend.colours[k - 1]) continue;
    figure.layers.push_back(
        {{outline_of({{along(static_cast<double>(k) / count), bar.x.high}, bar.y})},
         legend.colours[k]});
  }
  figure.layers.push_back({{outline_of(bar)}, {}, Pen{.width = 0.9}});
  figure.labels.push_back(name);
  for (const auto& [share, text] : legend.labels)
    figure.labels.push_back({{along(share), bar.y.low - letter_size}, text});
}

}  // namespace eglr
