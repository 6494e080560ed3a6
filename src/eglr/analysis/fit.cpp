// Each round fits what the last one left, and adds that to it. So where data is thin the surface
// stays close to the coarser one, and what the smoothing leaves is fitted in a later round.

#include "eglr/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "eglr/analysis/least_squares.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/numerics/exact_value.hpp"

namespace eglr {

namespace {

/// A sample while it is fitted.
struct Target {
  RealPoint point;
  double value = 0;
  /// Of the samples at the same point, which is where least squares leads.
  double mean = 0;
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
  // Any first few are then a fair selection, the same on every platform.
  std::mt19937_64 random;
  for (std::size_t k = targets.size(); k > 1; --k) std::swap(targets[k - 1], targets[random() % k]);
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
    unit_ = unit_near(range.length());
    const double middle = std::midpoint(range.low, range.high);
    coefficients_.setConstant(static_cast<Eigen::Index>(basis_.function_count()), middle);
  }

  Fit run(const std::function<void(const Fit&)>& after_round) && {
    // A coarse mesh needs few of the points to show where it fails; but the last word is all of
    // theirs.
    constexpr std::size_t points_a_box = 32;
    constexpr std::size_t fewest_points = 2000;
    for (bool is_done = false; !is_done;) {
      in_use_ = std::min(std::max({in_use_, fewest_points, points_a_box * basis_.box_count()}),
                         targets_.size());
      correct();
      if (after_round) after_round(fit_);
      if (fit_.outside > 0 && refine()) continue;
      is_done = std::exchange(in_use_, targets_.size()) == targets_.size();
    }
    ControlPoints& control = fit_.model.control_points.emplace();
    for (const double coefficient : coefficients_)
      control.points.push_back({decimal_of(coefficient)});
    return std::move(fit_);
  }

 private:
  /// Sorts the targets in use by box too.
  PlacedPoints place() {
    PlacedPoints placed{.starts = std::vector<std::size_t>(basis_.box_count() + 1)};
    std::vector<std::size_t> boxes;
    boxes.reserve(in_use_);
    for (const Target& target : std::span(targets_).first(in_use_))
      ++placed.starts[boxes.emplace_back(basis_.locate(target.point))];
    std::partial_sum(placed.starts.begin(), placed.starts.end(), placed.starts.begin());
    std::vector<Target> sorted(in_use_);
    for (std::size_t k = in_use_; k-- > 0;) sorted[--placed.starts[boxes[k]]] = targets_[k];
    std::copy(sorted.begin(), sorted.end(), targets_.begin());
    placed.points.reserve(in_use_);
    placed.values.reserve(in_use_);
    for (const Target& target : sorted) {
      placed.points.push_back(target.point);
      placed.values.push_back(target.value);
    }
    return placed;
  }

  void correct() {
    const PlacedPoints placed = place();
    coefficients_ +=
        least_squares_correction(basis_, mesh_.settings().degree, placed, coefficients_);
    if (!coefficients_.allFinite())
      throw InputError("the numbers are too large or too small to fit in doubles");

    fit_.box_errors.assign(basis_.box_count(), 0);
    fit_.outside = 0;
    fit_.shortfall.clear();
    marked_.clear();
    double squares = 0;
    placed.for_each_batch(basis_, [&](std::size_t box, const BoxValues<2>& table, std::size_t first,
                                      std::size_t count) {
      for (std::size_t point = 0; point < count; ++point) {
        const Target& target = targets_[first + point];
        const double fitted = value_at(table, point, coefficients_);
        const double error = std::abs(target.value - fitted);
        squares += (error / unit_) * (error / unit_);
        fit_.box_errors[box] = std::max(fit_.box_errors[box], error);
        if (error > fit_.tolerance) note_miss(target, fitted, box);
      }
    });
    fit_.max_error = *std::max_element(fit_.box_errors.begin(), fit_.box_errors.end());
    fit_.rms_error = unit_ * std::sqrt(squares / static_cast<double>(in_use_));
  }

  void note_miss(const Target& target, double fitted, std::size_t box) {
    constexpr double settled = 0.1;
    ++fit_.outside;
    if (target.mean != target.value && std::abs(fitted - target.mean) <= settled * fit_.tolerance) {
      clash_ = target;
    } else if (marked_.empty() || marked_.back() != box) {
      marked_.push_back(box);
    }
  }

  /// False, with the reason noted, if there is no use or no way.
  bool refine() {
    if (marked_.empty()) {
      fit_.shortfall = fmt::format("the values at ({}, {}) disagree: one is {}, and their mean {}",
                                   clash_.point.x, clash_.point.y, clash_.value, clash_.mean);
    } else {
      if (obstacle_.empty()) obstacle_ = halve_marked();
      fit_.shortfall = obstacle_;
    }
    return fit_.shortfall.empty();
  }

  /// Returns what stood in the way, if anything did.
  std::string halve_marked() {
    constexpr std::size_t always_allowed = 50'000;
    try {
      mesh_.step({.boxes = boxes_at(fit_.model.space.mesh(), marked_)});
      if (mesh_.box_count() > std::max(always_allowed, 4 * targets_.size())) {
        return "a finer mesh would have over four boxes for each point; the data may be noisier "
               "than the tolerance";
      }
      move_to(mesh_.space());
      return {};
    } catch (const LimitError& error) {
      return error.what();
    } catch (const InputError&) {
      return "the boxes are as small as doubles can tell apart";
    }
  }

  /// Keeps the surface.
  void move_to(const Space& finer) {
    FastEvaluator finer_basis(finer);
    coefficients_ = can_project() ? projected_onto(finer) : transferred_to(finer);
    basis_ = std::move(finer_basis);
    fit_.model.space = finer;
  }

  /// The quasi-interpolant is quicker than exact knot insertion, but it magnifies rounding.
  [[nodiscard]] bool can_project() const {
    constexpr int highest_degree = 4;
    constexpr double least_relative_tolerance = 1e-7;
    const Degree& degree = mesh_.settings().degree;
    return std::max(degree.x, degree.y) <= highest_degree &&
           fit_.tolerance > least_relative_tolerance * coefficients_.cwiseAbs().maxCoeff();
  }

  [[nodiscard]] Eigen::VectorXd transferred_to(const Space& finer) const {
    ControlPoints control;
    for (const double coefficient : coefficients_)
      control.points.push_back({fast::exact_value(coefficient)});
    control = transfer(control, fit_.model.space, finer);
    Eigen::VectorXd coefficients(std::ssize(control.points));
    std::ranges::transform(control.points, coefficients.data(),
                           [](const Coordinates& point) { return point.front().to_double(); });
    return coefficients;
  }

  [[nodiscard]] Eigen::VectorXd projected_onto(const Space& finer) const {
    const QuasiInterpolant projector(finer);
    Eigen::VectorXd values(projector.points.rows());
    BoxValues<2> table;
    // The points come box by box, and a fine box lies in one coarse box.
    std::vector<RealPoint> points(nd::monomial_count(finer.mesh().degree()));
    for (Eigen::Index row = 0; row < values.size();) {
      for (std::size_t k = 0; k < points.size(); ++k) {
        const Eigen::Index own = row + static_cast<Eigen::Index>(k);
        points[k] = {projector.points(own, 0), projector.points(own, 1)};
      }
      basis_.evaluate_on(basis_.locate(points[points.size() / 2]), points, 0, table);
      for (std::size_t k = 0; k < points.size(); ++k)
        values[row++] = value_at(table, k, coefficients_);
    }
    return projector.matrix * values;
  }

  std::vector<Target> targets_;
  /// The number of them, from the first, that this round fits.
  std::size_t in_use_ = 0;
  Refinement mesh_;
  Fit fit_;
  FastEvaluator basis_;
  Eigen::VectorXd coefficients_;
  /// About the range of the values.
  double unit_ = 1;
  std::vector<std::size_t> marked_;
  /// One that misses the tolerance only because others at its point disagree.
  Target clash_;
  std::string obstacle_;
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
