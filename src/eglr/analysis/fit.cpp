// Each round fits what the last one left, and adds that to it. So where data is thin the surface
// stays close to the coarser one, and the smoothing never holds it back from the tolerance.

#include "eglr/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "eglr/analysis/least_squares.hpp"

namespace eglr {

namespace {

/// A sample while it is fitted.
struct Target {
  RealPoint point;
  double value = 0;
  /// Of the samples at the same point, which is where least squares leads.
  double mean = 0;
  double fitted = 0;
};

std::vector<Target> targets_of(std::vector<Sample> samples) {
  for (const auto& [point, value] : samples) {
    if (std::isfinite(point.x) && std::isfinite(point.y) && std::isfinite(value)) continue;
    throw InputError(fmt::format("the sample ({}, {}, {}) is not finite", point.x, point.y, value));
  }
  std::sort(samples.begin(), samples.end(),
            [](const Sample& a, const Sample& b) { return a.point < b.point; });
  std::vector<Target> targets;
  targets.reserve(samples.size());
  for (std::size_t first = 0, end = 0; first < samples.size(); first = end) {
    double sum = 0;
    for (; end < samples.size() && samples[end].point == samples[first].point; ++end)
      sum += samples[end].value;
    for (std::size_t k = first; k < end; ++k)
      targets.push_back(
          {samples[k].point, samples[k].value, sum / static_cast<double>(end - first)});
  }
  return targets;
}

BasicInterval<double> range_of(const std::vector<Target>& targets,
                               const std::function<double(const Target&)>& part) {
  BasicInterval<double> range{part(targets.front()), part(targets.front())};
  for (const Target& target : targets)
    range = {std::min(range.low, part(target)), std::max(range.high, part(target))};
  return range;
}

/// The bounding box, in roots that are nearly square.
Domain domain_around(const std::vector<Target>& targets) {
  constexpr double most_roots = 64;
  if (targets.empty()) throw InputError("there are no points to fit");
  const auto bounds = per_axis<2>([&](Axis axis) {
    return range_of(targets, [&](const Target& target) { return target.point[axis]; });
  });
  Box box;
  PerAxis<int> roots;
  for (const Axis axis : both_axes) {
    const auto [low, high] = bounds[axis];
    if (low == high)
      throw InputError(
          fmt::format("every point has {} = {}, so they span no area", letter(axis), low));
    box[axis] = {Coordinate(decimal_of(low)), Coordinate(decimal_of(high))};
    roots[axis] = static_cast<int>(
        std::round(std::clamp((high - low) / bounds[other(axis)].length(), 1.0, most_roots)));
  }
  return Domain::divided(box, roots);
}

class Fitter {
 public:
  Fitter(std::vector<Target> targets, const FitOptions& options)
      : targets_(std::move(targets)),
        mesh_({.degree = options.degree, .domain = domain_around(targets_)}, options.limits),
        fit_{{mesh_.space()}},
        basis_(fit_.model.space) {
    const auto range = range_of(targets_, &Target::value);
    // Equal values are met at once, whatever the tolerance.
    fit_.tolerance = options.tolerance.value_or(range.length() > 0 ? range.length() / 100 : 1);
    if (std::isnan(fit_.tolerance) || fit_.tolerance <= 0)
      throw InputError("the tolerance must be positive");
    const double middle = std::midpoint(range.low, range.high);
    coefficients_.setConstant(static_cast<Eigen::Index>(basis_.function_count()), middle);
    for (Target& target : targets_) target.fitted = middle;
  }

  Fit run(const std::function<void(const Fit&)>& after_round) && {
    do {
      correct();
      if (after_round) after_round(fit_);
    } while (fit_.outside > 0 && refine());
    ControlPoints& control = fit_.model.control_points.emplace();
    for (const double coefficient : coefficients_)
      control.points.push_back({decimal_of(coefficient)});
    return std::move(fit_);
  }

 private:
  /// Sorts the targets by box too.
  PlacedPoints place() {
    PlacedPoints placed{{}, std::vector<std::size_t>(basis_.box_count() + 1)};
    std::vector<std::size_t> boxes;
    boxes.reserve(targets_.size());
    for (const Target& target : targets_)
      ++placed.starts[boxes.emplace_back(basis_.locate(target.point))];
    std::partial_sum(placed.starts.begin(), placed.starts.end(), placed.starts.begin());
    std::vector<Target> sorted(targets_.size());
    for (std::size_t k = targets_.size(); k-- > 0;) sorted[--placed.starts[boxes[k]]] = targets_[k];
    targets_ = std::move(sorted);
    placed.points.reserve(targets_.size());
    for (const Target& target : targets_) placed.points.push_back(target.point);
    return placed;
  }

  void correct() {
    const PlacedPoints placed = place();
    std::vector<double> residuals;
    residuals.reserve(targets_.size());
    for (const Target& target : targets_) residuals.push_back(target.value - target.fitted);
    coefficients_ += smoothed_least_squares(basis_, mesh_.settings().degree, placed, residuals);
    if (!coefficients_.allFinite())
      throw InputError("the numbers are too large or too small to fit in doubles");

    fit_.box_errors.assign(basis_.box_count(), 0);
    fit_.outside = 0;
    marked_.clear();
    double squares = 0;
    placed.for_each_batch(basis_, [&](std::size_t box, const BoxValues<2>& table, std::size_t first,
                                      std::size_t count) {
      for (std::size_t point = 0; point < count; ++point) {
        Target& target = targets_[first + point];
        target.fitted = value_of(table, point);
        const double error = std::abs(target.value - target.fitted);
        squares += error * error;
        fit_.box_errors[box] = std::max(fit_.box_errors[box], error);
        if (error > fit_.tolerance) note_miss(target, box);
      }
    });
    fit_.max_error = *std::max_element(fit_.box_errors.begin(), fit_.box_errors.end());
    fit_.rms_error = std::sqrt(squares / static_cast<double>(targets_.size()));
  }

  void note_miss(const Target& target, std::size_t box) {
    constexpr double settled = 0.1;
    ++fit_.outside;
    if (target.mean != target.value &&
        std::abs(target.fitted - target.mean) <= settled * fit_.tolerance) {
      clash_ = target;
    } else if (marked_.empty() || marked_.back() != box) {
      marked_.push_back(box);
    }
  }

  [[nodiscard]] double value_of(const BoxValues<2>& table, std::size_t point) const {
    double sum = 0;
    for (std::size_t k = 0; k < table.functions.size(); ++k)
      sum += coefficients_[table.functions[k]] * *table.jet(point, k);
    return sum;
  }

  /// False, with the reason noted, if there is no use or no way.
  bool refine() {
    constexpr std::size_t always_allowed = 50'000;
    if (marked_.empty()) {
      fit_.shortfall = fmt::format("the values at ({}, {}) disagree: one is {}, and their mean {}",
                                   clash_.point.x, clash_.point.y, clash_.value, clash_.mean);
      return false;
    }
    try {
      mesh_.step({.boxes = boxes_at(fit_.model.space.mesh(), marked_)});
      if (mesh_.box_count() > std::max(always_allowed, 4 * targets_.size())) {
        fit_.shortfall =
            "a finer mesh would have over four boxes for each point; the data may be noisier than "
            "the tolerance";
        return false;
      }
      move_to(mesh_.space());
    } catch (const LimitError& error) {
      fit_.shortfall = error.what();
    } catch (const InputError&) {
      fit_.shortfall = "the boxes are as small as doubles can tell apart";
    }
    return fit_.shortfall.empty();
  }

  /// The quasi-interpolant gives the same surface in the finer space.
  void move_to(const Space& finer) {
    FastEvaluator finer_basis(finer);
    const QuasiInterpolant projector(finer);
    Eigen::VectorXd values(projector.points.rows());
    BoxValues<2> table;
    for (Eigen::Index row = 0; row < values.size(); ++row) {
      const RealPoint point{projector.points(row, 0), projector.points(row, 1)};
      basis_.evaluate_on(basis_.locate(point), {&point, 1}, 0, table);
      values[row] = value_of(table, 0);
    }
    coefficients_ = projector.matrix * values;
    basis_ = std::move(finer_basis);
    fit_.model.space = finer;
  }

  std::vector<Target> targets_;
  FastRefinement mesh_;
  Fit fit_;
  FastEvaluator basis_;
  Eigen::VectorXd coefficients_;
  std::vector<std::size_t> marked_;
  /// One that misses the tolerance only because others at its point disagree.
  Target clash_;
};

}  // namespace

Fit fit(std::vector<Sample> samples, const FitOptions& options,
        const std::function<void(const Fit&)>& after_round) {
  return Fitter(targets_of(std::move(samples)), options).run(after_round);
}

Picture picture_of_errors(const Fit& result) {
  Picture picture = picture_of(result.model.space);
  picture.title += fmt::format("; largest error {:.4g}", result.max_error);
  picture.shading = {"error", result.box_errors};
  return picture;
}

}  // namespace eglr
