#include "eglr/fast/fast_evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "eglr/exact/error.hpp"
#include "eglr/exact/hash.hpp"
#include "eglr/lr/connectivity.hpp"

namespace eglr {

namespace {

/// The range of exponents leaves room for the differences of knots and their reciprocals.
double exact_double(const Dyadic& knot) {
  constexpr int max_exponent = 1000;
  if (knot.mantissa().bit_length() > std::numeric_limits<double>::digits ||
      knot.exponent() < -max_exponent || knot.floor_log2() > max_exponent) {
    throw InputError("the knot " + quote(knot.to_string()) +
                     " does not fit a double; this mesh needs exact evaluation");
  }
  return std::ldexp(static_cast<double>(knot.mantissa().to_int64().value_or(0)),
                    static_cast<int>(knot.exponent()));
}

BasicBox<double> exact_doubles(const Box& box) {
  return {{exact_double(box.x.low), exact_double(box.x.high)},
          {exact_double(box.y.low), exact_double(box.y.high)}};
}

/// Worked out exactly and rounded once. Powers about the centre stay small at every degree.
std::vector<double> derivative_table(const Knots& knots, const Interval& side) {
  std::vector<Rational> powers = taylor_coefficients(knots, midpoint(side), Side::high);
  Rational scale = 1;
  for (Rational& coefficient : powers) {
    coefficient = coefficient * scale;
    scale = scale * side.length().shifted(-1);
  }
  std::vector<double> table;
  for (; !powers.empty(); powers.erase(powers.begin())) {
    for (std::size_t k = powers.size(); k-- > 0;) {
      table.push_back(powers[k].to_double());
      powers[k] = powers[k] * k;
    }
  }
  return table;
}

/// Numbers the factors on one axis. Those that differ only by scale and shift are the same.
class FactorNumbers {
 public:
  FactorNumbers(const Space& space, Axis axis, std::vector<std::vector<double>>& tables)
      : space_(&space), axis_(axis), tables_(&tables) {
    for (const Function& function : space.functions()) {
      for (const Dyadic& knot : function.spline[axis]) knots_.push_back(exact_double(knot));
    }
  }

  std::uint32_t number_of(std::size_t function, const Box& box, const BasicInterval<double>& side) {
    const BSpline& spline = space_->functions()[function].spline;
    const std::size_t count = spline[axis_].size();
    pattern_.clear();
    for (const double knot : std::span(knots_).subspan(function * count, count)) {
      if (side.low < knot && knot < side.high) {
        throw InputError(to_string(spline) + " has a knot inside the box " + to_string(box));
      }
      pattern_.push_back((knot - side.low) / side.length());
    }
    const auto [entry, is_new] =
        numbers_.try_emplace(pattern_, static_cast<std::uint32_t>(tables_->size()));
    if (is_new) tables_->push_back(derivative_table(spline[axis_], box[axis_]));
    return entry->second;
  }

 private:
  const Space* space_;
  Axis axis_;
  std::vector<std::vector<double>>* tables_;
  std::vector<double> knots_;
  std::unordered_map<std::vector<double>, std::uint32_t, RangeHash> numbers_;
  std::vector<double> pattern_;
};

/// A coordinate of a point within its box, ready for evaluating factors there.
class LocalCoordinate {
 public:
  LocalCoordinate(double at, const BasicInterval<double>& side, int degree, int total_order)
      : stretch_(2 / side.length()),
        local_(((at - side.low) * stretch_) - 1),
        degree_(static_cast<std::size_t>(degree)),
        highest_(static_cast<std::size_t>(std::min(degree, total_order))) {}

  /// By order; those above the degree stay zero. Valid until the next call.
  const auto& derivatives(const std::vector<double>& table, double scale) {
    auto coefficient = table.begin();
    for (std::size_t order = 0; order <= highest_; ++order, scale *= stretch_) {
      double sum = *coefficient++;
      for (std::size_t k = order; k < degree_; ++k) sum = (sum * local_) + *coefficient++;
      derivatives_[order] = sum * scale;
    }
    return derivatives_;
  }

 private:
  double stretch_;
  double local_;
  std::size_t degree_;
  std::size_t highest_;
  std::array<double, (2 * max_degree) + 1> derivatives_{};
};

}  // namespace

FastEvaluator::FastEvaluator(const Space& space)
    : degree_(space.mesh().degree()), domain_(exact_doubles(space.mesh().domain())) {
  FactorNumbers in_x(space, Axis::x, factors_.x);
  FactorNumbers in_y(space, Axis::y, factors_.y);
  for (const Function& function : space.functions())
    weights_.push_back(function.weight.to_double());
  for (const auto& [box, functions] : connectivity(space)) {
    const auto [x, y] = boxes_.emplace_back(exact_doubles(box));
    for (const std::size_t index : functions) {
      pieces_.push_back({index, {in_x.number_of(index, box, x), in_y.number_of(index, box, y)}});
    }
    first_piece_.push_back(pieces_.size());
  }
  locator_ = fast::BoxLocator(boxes_);
}

std::size_t FastEvaluator::locate(const RealPoint& point) const {
  RealPoint inside = point;
  for (const Axis axis : both_axes) {
    const auto [low, high] = domain_[axis];
    if (std::isnan(point[axis]) || point[axis] < low || point[axis] > high) {
      throw InputError(fmt::format("the point ({}, {}) is outside the domain [{}, {}] x [{}, {}]",
                                   point.x, point.y, domain_.x.low, domain_.x.high, domain_.y.low,
                                   domain_.y.high));
    }
    if (point[axis] == high) inside[axis] = std::nextafter(high, low);
  }
  return locator_.find(inside);
}

void FastEvaluator::evaluate(std::span<const RealPoint> points, int total_order,
                             BasisValues& result) const {
  if (total_order < 0 || total_order > 2 * max_degree) {
    throw LimitError(fmt::format("the order {} of derivatives is outside the limits 0 to {}",
                                 total_order, 2 * max_degree));
  }
  result.total_order = total_order;
  result.starts.assign(1, 0);
  result.functions.clear();
  result.values.clear();
  for (const RealPoint& point : points) {
    evaluate_on(locate(point), point, result);
    result.starts.push_back(result.functions.size());
  }
}

void FastEvaluator::evaluate_on(std::size_t box, const RealPoint& point,
                                BasisValues& result) const {
  LocalCoordinate x(point.x, boxes_[box].x, degree_.x, result.total_order);
  LocalCoordinate y(point.y, boxes_[box].y, degree_.y, result.total_order);
  const auto pieces = std::span(pieces_).first(first_piece_[box + 1]).subspan(first_piece_[box]);
  const auto highest = static_cast<std::size_t>(result.total_order);

  std::size_t next = result.values.size();
  result.values.resize(next + (pieces.size() * result.values_per_entry()));
  for (const Piece& piece : pieces) {
    result.functions.push_back(piece.function);
    const auto& in_x = x.derivatives(factors_.x[piece.factors.x], weights_[piece.function]);
    const auto& in_y = y.derivatives(factors_.y[piece.factors.y], 1);
    for (std::size_t total = 0; total <= highest; ++total) {
      for (std::size_t j = 0; j <= total; ++j) result.values[next++] = in_x[total - j] * in_y[j];
    }
  }
}

}  // namespace eglr
