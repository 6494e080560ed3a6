#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "eglr/basics.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/numerics.hpp"
#include "eglr/numerics/box_locator.hpp"
#include "eglr/numerics/real_factors.hpp"
#include "eglr/operators/pieces.hpp"

namespace eglr {

namespace {

/// The nearest doubles, which must differ and leave room for differences and reciprocals.
std::vector<double> doubles_for(const Ticks& knots) {
  constexpr int max_exponent = 1000;
  std::vector<double> doubles;
  for (Tick tick = 0; tick < knots.count(); ++tick) {
    const Coordinate& knot = knots.value(tick);
    const Coordinate nearest = nearest_double(knot);
    doubles.push_back(Rational(nearest).to_double());
    const bool is_as_last = tick > 0 && doubles[tick - 1] == doubles[tick];
    if (is_as_last || nearest.twos() < -max_exponent ||
        (knot.sign() != 0 && knot.floor_log2() > max_exponent)) {
      const Coordinate& rounded = is_as_last && knot == nearest ? knots.value(tick - 1) : knot;
      throw InputError("the knot " + quote(rounded.to_string()) +
                       " does not fit a double; this mesh needs exact evaluation");
    }
  }
  return doubles;
}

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

class FastEvaluator::Works {
 public:
  explicit Works(const Space& space);

  [[nodiscard]] std::size_t locate(const RealPoint& point) const;
  void evaluate(std::span<const RealPoint> points, int total_order, BasisValues& result) const;

 private:
  /// What the functions on a box are there. A mesh of halved boxes has few of these.
  struct Pattern {
    /// The numbers of the distinct factors.
    PerAxis<std::vector<std::uint32_t>> factors;
    /// For each function, the places of its two among them.
    std::vector<PerAxis<std::uint32_t>> products;

    friend auto operator<=>(const Pattern&, const Pattern&) = default;
  };

  struct Cell {
    BasicBox<double> box;
    /// Rounded from the exact lengths, which the rounded ends may give badly.
    PerAxis<double> size;
    std::size_t first_function = 0;
    std::size_t pattern = 0;
  };

  static Pattern pattern_on(Index box, const Survey& survey, PerAxis<Pieces<2>>& pieces);
  void evaluate_on(const Cell& cell, const RealPoint& point, PerAxis<std::vector<double>>& scratch,
                   std::size_t first_entry, BasisValues& result) const;

  BasicBox<double> domain_;
  fast::BoxLocator locator_;
  std::vector<Cell> cells_;
  /// Those on each box in turn.
  std::vector<std::uint32_t> functions_;
  /// Empty if all are 1.
  std::vector<double> weights_;
  std::vector<Pattern> patterns_;
  PerAxis<fast::RealFactors> factors_;
};

FastEvaluator::Works::Works(const Space& space)
    : weights_(weights_unless_all_one(space.function_list())) {
  const Survey survey(space, Workers(one_thread));
  const Grid& grid = survey.grid();
  const PerAxis knots{doubles_for(grid.ticks(Axis::x)), doubles_for(grid.ticks(Axis::y))};
  PerAxis<Pieces<2>> pieces{{survey, Axis::x}, {survey, Axis::y}};
  std::map<Pattern, std::size_t> known;
  std::vector<BasicBox<double>> boxes;
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    const auto [entry, is_new] = known.try_emplace(pattern_on(box, survey, pieces), known.size());
    if (is_new) patterns_.push_back(entry->first);
    Cell& cell = cells_.emplace_back(Cell{{}, {}, functions_.size(), entry->second});
    for (const Axis axis : both_axes) {
      const TickInterval& side = grid.boxes()[box][axis];
      cell.box[axis] = {knots[axis][side.low], knots[axis][side.high]};
      cell.size[axis] = Rational(grid.value(axis, side).length()).to_double();
    }
    boxes.push_back(cell.box);
    const auto on_box = survey.functions_on(box);
    functions_.insert(functions_.end(), on_box.begin(), on_box.end());
  }
  for (const Axis axis : both_axes) {
    domain_[axis] = {knots[axis].front(), knots[axis].back()};
    factors_[axis] = fast::RealFactors(space.mesh().degree()[axis]);
    for (const auto& piece : pieces[axis].examples()) factors_[axis].add(piece.knots, piece.side);
  }
  locator_ = fast::BoxLocator(boxes);
}

FastEvaluator::Works::Pattern FastEvaluator::Works::pattern_on(Index box, const Survey& survey,
                                                               PerAxis<Pieces<2>>& pieces) {
  Pattern pattern;
  pattern.products.reserve(survey.functions_on(box).size());
  for (const Index function : survey.functions_on(box)) {
    auto& product = pattern.products.emplace_back();
    for (const Axis axis : both_axes) {
      const auto number = pieces[axis].number_of(function, box);
      if (!number) {
        throw InputError(to_string(survey.functions()[function].spline) +
                         " has a knot inside the box " +
                         to_string(survey.grid().value(survey.grid().boxes()[box])));
      }
      product[axis] = place_among(pattern.factors[axis], *number);
    }
  }
  return pattern;
}

std::size_t FastEvaluator::Works::locate(const RealPoint& point) const {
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

void FastEvaluator::Works::evaluate(std::span<const RealPoint> points, int total_order,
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

void FastEvaluator::Works::evaluate_on(const Cell& cell, const RealPoint& point,
                                       PerAxis<std::vector<double>>& scratch,
                                       std::size_t first_entry, BasisValues& result) const {
  const Pattern& pattern = patterns_[cell.pattern];
  const auto orders = static_cast<std::size_t>(result.total_order) + 1;
  for (const Axis axis : both_axes) {
    // It only grows, and the places of the orders above the degree stay zero.
    scratch[axis].resize(std::max(scratch[axis].size(), pattern.factors[axis].size() * orders));
    factors_[axis].evaluate(pattern.factors[axis], point[axis], cell.box[axis], cell.size[axis],
                            orders, scratch[axis]);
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

FastEvaluator::FastEvaluator(const Space& space) : works_(std::make_shared<const Works>(space)) {}

std::size_t FastEvaluator::locate(const RealPoint& point) const { return works_->locate(point); }

void FastEvaluator::evaluate(std::span<const RealPoint> points, int total_order,
                             BasisValues& result) const {
  works_->evaluate(points, total_order, result);
}

}  // namespace eglr
