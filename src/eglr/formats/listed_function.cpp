#include "eglr/formats/listed_function.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "eglr/space.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

/// The relative error that a weight may have from floating-point knot insertion. Weights are
/// ratios of knot spans, so rounded knots add more to it the shorter the spans are.
Rational round_off_of(const BSpline& spline, bool has_inexact_knots) {
  Rational bound = power_of_ten(-12);
  if (!has_inexact_knots) return bound;
  for (const Axis axis : both_axes) {
    const Knots& knots = spline[axis];
    const Rational error = std::max(-knots.front(), knots.back()) * power_of_ten(-13);
    for (std::size_t k = 1; k < knots.size(); ++k) {
      if (knots[k] != knots[k - 1]) bound = std::max(bound, error / (knots[k] - knots[k - 1]));
    }
  }
  return std::min(bound, power_of_ten(-3));
}

void restore_weights(std::vector<ListedFunction>& listed, const std::vector<Function>& derived,
                     bool has_inexact_knots, Warnings& warnings) {
  FirstWarnings wrong;
  for (ListedFunction& entry : listed) {
    auto& [spline, weight] = entry.function;
    const auto exact = std::ranges::lower_bound(derived, spline, {}, &Function::spline);
    if (exact == derived.end() || exact->spline != spline || exact->weight == weight) continue;
    if (absolute(weight / exact->weight - 1) <= round_off_of(spline, has_inexact_knots)) {
      weight = exact->weight;
    } else {
      wrong.add(entry.line,
                fmt::format("the weight {} is off by more than round-off: knot insertion gives {}",
                            decimal_text(weight), decimal_text(exact->weight)));
    }
  }
  wrong.append_to(warnings);
}

}  // namespace

void FirstWarnings::add(std::size_t line, const std::string& text) {
  constexpr std::size_t shown = 5;
  if (++count_ <= shown) kept_.push_back(fmt::format("line {}: {}", line, text));
}

void FirstWarnings::append_to(Warnings& warnings) const {
  warnings.insert(warnings.end(), kept_.begin(), kept_.end());
  if (count_ > kept_.size()) {
    warnings.back() += fmt::format(" (and {} more like it)", count_ - kept_.size());
  }
}

Contents contents_from(Mesh mesh, std::vector<ListedFunction> listed, bool is_rational,
                       bool has_inexact_knots) {
  if (listed.empty()) return {Space(std::move(mesh))};
  for (const ListedFunction& entry : listed) {
    at_line(entry.line, [&] { require_valid(entry.function.spline, mesh); });
  }
  Warnings warnings;
  restore_weights(listed, lr_bsplines(mesh), has_inexact_knots, warnings);

  std::ranges::sort(
      listed, {}, [](const ListedFunction& entry) { return std::tie(entry.function, entry.line); });
  std::vector<Function> functions;
  ControlPoints control{.is_rational = is_rational, .is_rounded = true};
  for (ListedFunction& entry : listed) {
    functions.push_back(std::move(entry.function));
    control.points.push_back(std::move(entry.point));
  }
  return {Space(std::move(mesh), std::move(functions)), std::move(control), std::move(warnings)};
}

}  // namespace eglr
