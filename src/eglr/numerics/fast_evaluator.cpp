#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "eglr/basics.hpp"
#include "eglr/numbers.hpp"
#include "eglr/numerics.hpp"
#include "eglr/operators.hpp"

namespace eglr {

namespace {

BasicBox<double> exact_doubles(const Box& box) {
  using fast::exact_double;
  return {{exact_double(box.x.low), exact_double(box.x.high)},
          {exact_double(box.y.low), exact_double(box.y.high)}};
}

/// Numbers the factors on one axis. Those that differ only by scale and shift are the same.
class FactorNumbers {
 public:
  FactorNumbers(const Space& space, Axis axis, fast::RealFactors& factors)
      : functions_(&space.function_list()),
        axis_(axis),
        knot_count_(static_cast<std::size_t>(space.mesh().degree()[axis]) + 2),
        factors_(&factors) {
    for (std::size_t function = 0; function < functions_->size(); ++function) {
      for (std::size_t k = 0; k < knot_count_; ++k) {
        knots_.push_back(fast::exact_double(functions_->knot(function, axis, k)));
      }
    }
  }

  std::uint32_t number_of(std::size_t function, const Box& box, const BasicInterval<double>& side) {
    const auto spline = [&] { return (*functions_)[function].spline; };
    relative_.clear();
    for (const double knot : std::span(knots_).subspan(function * knot_count_, knot_count_)) {
      if (side.low < knot && knot < side.high) {
        throw InputError(to_string(spline()) + " has a knot inside the box " + to_string(box));
      }
      relative_.push_back((knot - side.low) / side.length());
    }
    const auto [entry, is_new] = numbers_.try_emplace(relative_);
    if (is_new) entry->second = factors_->add(spline()[axis_], box[axis_]);
    return entry->second;
  }

 private:
  const FunctionList* functions_;
  Axis axis_;
  std::size_t knot_count_;
  fast::RealFactors* factors_;
  std::vector<double> knots_;
  std::unordered_map<std::vector<double>, std::uint32_t, RangeHash> numbers_;
  std::vector<double> relative_;
};

/// The place of `factor` in the list, at whose end it is put if it is new.
std::uint32_t place_among(std::vector<std::uint32_t>& factors, std::uint32_t factor) {
  const auto place =
      static_cast<std::uint32_t>(std::ranges::find(factors, factor) - factors.begin());
  if (place == factors.size()) factors.push_back(factor);
  return place;
}

std::vector<double> weights_unless_all_one(const FunctionList& functions) {
  std::vector<double> weights(functions.size());
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = functions.weight(i).to_double();
  if (std::ranges::all_of(weights, [](double weight) { return weight == 1; })) return {};
  return weights;
}

}  // namespace

FastEvaluator::FastEvaluator(const Space& space)
    : domain_(exact_doubles(space.mesh().domain())),
      weights_(weights_unless_all_one(space.function_list())),
      factors_{fast::RealFactors(space.mesh().degree().x),
               fast::RealFactors(space.mesh().degree().y)} {
  PerAxis<FactorNumbers> numbers{{space, Axis::x, factors_.x}, {space, Axis::y, factors_.y}};
  std::map<Pattern, std::size_t> known;
  std::vector<BasicBox<double>> boxes;
  for (const auto& [box, functions] : connectivity(space)) {
    const BasicBox<double>& sides = boxes.emplace_back(exact_doubles(box));
    Pattern pattern;
    for (const std::size_t function : functions) {
      auto& product = pattern.products.emplace_back();
      for (const Axis axis : both_axes) {
        product[axis] =
            place_among(pattern.factors[axis], numbers[axis].number_of(function, box, sides[axis]));
      }
    }
    const auto [entry, is_new] = known.try_emplace(pattern, patterns_.size());
    if (is_new) patterns_.push_back(std::move(pattern));
    cells_.push_back({sides, functions_.size(), entry->second});
    functions_.insert(functions_.end(), functions.begin(), functions.end());
  }
  locator_ = fast::BoxLocator(boxes);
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
  // Each loop's reads do not depend on each other, so their cache misses overlap.
  std::vector<const Cell*> cells;
  cells.reserve(points.size());
  for (const RealPoint& point : points) cells.push_back(&cells_[locate(point)]);
  result.total_order = total_order;
  result.starts.assign(1, 0);
  for (const Cell* cell : cells) {
    result.starts.push_back(result.starts.back() + patterns_[cell->pattern].products.size());
  }
  result.functions.resize(result.starts.back());
  for (std::size_t k = 0; k < points.size(); ++k) {
    const std::size_t count = result.starts[k + 1] - result.starts[k];
    std::ranges::copy(std::span(functions_).subspan(cells[k]->first_function, count),
                      std::span(result.functions).subspan(result.starts[k]).begin());
  }
  result.values.resize(result.starts.back() * result.values_per_entry());
  PerAxis<std::vector<double>> scratch;
  for (std::size_t k = 0; k < points.size(); ++k) {
    evaluate_on(*cells[k], points[k], scratch, result.starts[k], result);
  }
}

void FastEvaluator::evaluate_on(const Cell& cell, const RealPoint& point,
                                PerAxis<std::vector<double>>& scratch, std::size_t first_entry,
                                BasisValues& result) const {
  const Pattern& pattern = patterns_[cell.pattern];
  const auto orders = static_cast<std::size_t>(result.total_order) + 1;
  for (const Axis axis : both_axes) {
    // It only grows, and the places of the orders above the degree stay zero.
    scratch[axis].resize(std::max(scratch[axis].size(), pattern.factors[axis].size() * orders));
    factors_[axis].evaluate(pattern.factors[axis], point[axis], cell.box[axis], orders,
                            scratch[axis]);
  }
  std::size_t entry = first_entry;
  double* value = result.values.data() + (first_entry * result.values_per_entry());
  for (const auto& product : pattern.products) {
    const double weight = weights_.empty() ? 1 : weights_[result.functions[entry++]];
    const double* in_x = &scratch.x[product.x * orders];
    const double* in_y = &scratch.y[product.y * orders];
    for (std::size_t total = 0; total < orders; ++total) {
      for (std::size_t j = 0; j <= total; ++j) *value++ = weight * in_x[total - j] * in_y[j];
    }
  }
}

}  // namespace eglr
