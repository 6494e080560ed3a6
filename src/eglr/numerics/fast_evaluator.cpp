#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "eglr/basics.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/numerics.hpp"
#include "eglr/numerics/box_locator.hpp"
#include "eglr/numerics/real_factors.hpp"
#include "eglr/operators/map_values.hpp"
#include "eglr/operators/pieces.hpp"

namespace eglr {

namespace {

constexpr int max_exponent = 1000;

/// The nearest doubles, which must differ and leave room for differences and reciprocals.
std::vector<double> doubles_for(const Ticks& knots) {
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

template <std::size_t Axes>
void set_orders(std::vector<nd::Degree<Axes>>& orders, int total_order) {
  if (total_order < 0 || total_order > 2 * max_degree) {
    throw LimitError(fmt::format("the order {} of derivatives is outside the limits 0 to {}",
                                 total_order, 2 * max_degree));
  }
  if (orders.empty() || orders.back()[all_axes<Axes>.back()] != total_order)
    orders = nd::orders_up_to<Axes>(total_order);
}

}  // namespace

template <std::size_t Axes>
class BasicFastEvaluator<Axes>::Works {
  friend BasicFastEvaluator;

 public:
  explicit Works(const SpaceOf<Axes>& space);

 private:
  /// What the functions on a box are there. A mesh of halved boxes has few of these.
  struct Pattern {
    /// The numbers of the distinct factors.
    PerAxis<std::vector<std::uint32_t>, Axes> factors;
    /// For each function, the places of its own among them.
    std::vector<PerAxis<std::uint32_t, Axes>> products;

    friend auto operator<=>(const Pattern&, const Pattern&) = default;
  };

  struct Cell {
    BasicBox<double, Axes> box;
    Point sides;
    std::size_t first_function = 0;
    std::size_t pattern = 0;
  };

  using Locator = std::conditional_t<Axes == 2, fast::BoxLocator, fast::VolumeLocator>;

  static void find_pattern(Index box, const SupportIndex<Axes>& support_index,
                           PerAxis<Pieces<Axes>, Axes>& pieces, Pattern& pattern);

  /// Puts into `factors` those of a cell on one axis, at each of `nodes` on `side` in turn.
  void find_factors(const Cell& cell, Axis axis, std::span<const double> nodes,
                    const BasicInterval<double>& side, std::size_t orders,
                    std::vector<double>& factors) const {
    const auto& numbers = patterns_[cell.pattern].factors[axis];
    const std::size_t each = numbers.size() * orders;
    // The places of the orders above the degree stay zero.
    factors.assign(nodes.size() * each, 0);
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      factors_[axis].evaluate(numbers, nodes[k], side, cell.sides[axis], orders,
                              std::span(factors).subspan(k * each));
    }
  }

  /// Writes the jets of a cell's functions at the nodes with these positions, and returns their
  /// end.
  double* multiply(const Cell& cell, const PerAxis<std::size_t, Axes>& node, std::size_t orders,
                   const BoxValues<Axes>& table, double* value) const {
    const Pattern& pattern = patterns_[cell.pattern];
    const std::uint32_t* function = &functions_[cell.first_function];
    for (const auto& product : pattern.products) {
      const double weight = weights_.empty() ? 1 : weights_[*function++];
      const auto own = per_axis<Axes>([&](Axis axis) {
        return &table.factors[axis][((node[axis] * pattern.factors[axis].size()) + product[axis]) *
                                    orders];
      });
      for (const auto& order : table.orders) {
        double result = weight * own[Axis::x][order[Axis::x]] * own[Axis::y][order[Axis::y]];
        if constexpr (Axes == 3) result *= own[Axis::z][order[Axis::z]];
        *value++ = result;
      }
    }
    return value;
  }

  double* evaluate_at(const Cell& cell, const Point& point, int total_order, BoxValues<Axes>& table,
                      double* value) const {
    const auto orders = static_cast<std::size_t>(total_order) + 1;
    for (const Axis axis : all_axes<Axes>)
      find_factors(cell, axis, {&point[axis], 1}, cell.box[axis], orders, table.factors[axis]);
    return multiply(cell, {}, orders, table, value);
  }

  void require_finite(std::span<const double> values, int total_order) const {
    if (total_order <= safe_order_) return;
    if (std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) return;
    throw InputError(fmt::format("derivatives of order {} do not fit a double on boxes this small",
                                 total_order));
  }

  BasicBox<double, Axes> domain_;
  PerAxis<std::vector<double>, Axes> knots_;
  PerAxis<Knots, Axes> exact_knots_;
  /// No derivative up to this order can overflow.
  int safe_order_ = 0;
  Locator locator_;
  std::vector<Cell> cells_;
  std::size_t function_count_;
  /// Those on each box in turn.
  std::vector<std::uint32_t> functions_;
  /// Empty if all are 1.
  std::vector<double> weights_;
  std::vector<Pattern> patterns_;
  PerAxis<fast::RealFactors, Axes> factors_;
};

template <std::size_t Axes>
BasicFastEvaluator<Axes>::Works::Works(const SpaceOf<Axes>& space)
    : function_count_(space.table().size()) {
  for (const Rational& weight : space.table().weights) weights_.push_back(weight.to_double());
  const SupportIndex<Axes> support_index(space, Workers(one_thread));
  const auto& grid = support_index.grid();
  knots_ = per_axis<Axes>([&](Axis axis) { return doubles_for(grid.ticks(axis)); });
  exact_knots_ = per_axis<Axes>([&](Axis axis) { return grid.ticks(axis).values(); });
  double narrowest = 1;
  auto pieces = per_axis<Axes>([&](Axis axis) { return Pieces<Axes>(support_index, axis); });
  std::map<Pattern, std::size_t> known;
  std::vector<BasicBox<double, Axes>> boxes;
  Pattern pattern;
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    find_pattern(box, support_index, pieces, pattern);
    const auto [entry, is_new] = known.try_emplace(pattern, known.size());
    if (is_new) patterns_.push_back(pattern);
    Cell& cell = cells_.emplace_back(Cell{{}, {}, functions_.size(), entry->second});
    for (const Axis axis : all_axes<Axes>) {
      const TickInterval& side = grid.boxes()[box][axis];
      cell.box[axis] = {knots_[axis][side.low], knots_[axis][side.high]};
      cell.sides[axis] = Rational(grid.value(axis, side).length()).to_double();
      narrowest = std::min(narrowest, cell.sides[axis]);
    }
    boxes.push_back(cell.box);
    const auto on_box = support_index.functions_on(box);
    functions_.insert(functions_.end(), on_box.begin(), on_box.end());
  }
  // So that a box without functions has a place too.
  functions_.push_back(0);
  for (const Axis axis : all_axes<Axes>) {
    domain_[axis] = {knots_[axis].front(), knots_[axis].back()};
    factors_[axis] = fast::RealFactors(space.mesh().degree()[axis]);
    for (const auto& piece : pieces[axis].examples()) factors_[axis].add(piece.knots, piece.side);
  }
  locator_ = Locator(boxes);
  safe_order_ = static_cast<int>(max_exponent / (std::log2(2 * max_degree) - std::log2(narrowest)));
}

template <std::size_t Axes>
void BasicFastEvaluator<Axes>::Works::find_pattern(Index box,
                                                   const SupportIndex<Axes>& support_index,
                                                   PerAxis<Pieces<Axes>, Axes>& pieces,
                                                   Pattern& pattern) {
  pattern.products.clear();
  for (const Axis axis : all_axes<Axes>) pattern.factors[axis].clear();
  for (const Index function : support_index.functions_on(box)) {
    auto& product = pattern.products.emplace_back();
    for (const Axis axis : all_axes<Axes>) {
      product[axis] = place_among(pattern.factors[axis], pieces[axis].number_within(function, box));
    }
  }
}

template <std::size_t Axes>
BasicFastEvaluator<Axes>::BasicFastEvaluator(const SpaceOf<Axes>& space)
    : works_(std::make_shared<const Works>(space)) {}

template <std::size_t Axes>
std::size_t BasicFastEvaluator<Axes>::box_count() const {
  return works_->cells_.size();
}

template <std::size_t Axes>
std::size_t BasicFastEvaluator<Axes>::function_count() const {
  return works_->function_count_;
}

template <std::size_t Axes>
const BasicBox<double, Axes>& BasicFastEvaluator<Axes>::box(std::size_t position) const {
  return works_->cells_.at(position).box;
}

template <std::size_t Axes>
BasicBox<Coordinate, Axes> BasicFastEvaluator<Axes>::exact_box(std::size_t position) const {
  return per_axis<Axes>([&](Axis axis) {
    const auto& knots = works_->knots_[axis];
    const auto exact = [&](double knot) {
      const auto place = std::ranges::lower_bound(knots, knot) - knots.begin();
      return works_->exact_knots_[axis][static_cast<std::size_t>(place)];
    };
    return Interval{exact(box(position)[axis].low), exact(box(position)[axis].high)};
  });
}

template <std::size_t Axes>
auto BasicFastEvaluator<Axes>::sides(std::size_t box) const -> const Point& {
  return works_->cells_.at(box).sides;
}

template <std::size_t Axes>
std::span<const std::uint32_t> BasicFastEvaluator<Axes>::functions_on(std::size_t box) const {
  const auto& cell = works_->cells_.at(box);
  return std::span(works_->functions_)
      .subspan(cell.first_function, works_->patterns_[cell.pattern].products.size());
}

template <std::size_t Axes>
std::size_t BasicFastEvaluator<Axes>::pattern_of(std::size_t box) const {
  return works_->cells_.at(box).pattern;
}

template <std::size_t Axes>
std::size_t BasicFastEvaluator<Axes>::locate(const Point& point) const {
  const auto& domain = works_->domain_;
  Point inside = point;
  for (const Axis axis : all_axes<Axes>) {
    const auto [low, high] = domain[axis];
    if (std::isnan(point[axis]) || point[axis] < low || point[axis] > high) {
      const auto span = [&](Axis each) {
        return fmt::format("[{}, {}]", domain[each].low, domain[each].high);
      };
      throw InputError(fmt::format("the point ({}) is outside the domain {}",
                                   fmt::join(nd::listed(point), ", "),
                                   nd::joined_text<Axes>(" x ", span)));
    }
    if (point[axis] == high) inside[axis] = std::nextafter(high, low);
  }
  return works_->locator_.find(inside);
}

template <std::size_t Axes>
void BasicFastEvaluator<Axes>::evaluate(std::span<const Point> points, int total_order,
                                        BasicBasisValues<Axes>& result) const {
  BoxValues<Axes> table;
  set_orders(table.orders, total_order);
  // Each loop's reads do not depend on each other, so their cache misses overlap.
  std::vector<std::size_t> boxes;
  boxes.reserve(points.size());
  for (const Point& point : points) boxes.push_back(locate(point));
  result.total_order = total_order;
  result.starts.assign(1, 0);
  for (const std::size_t box : boxes)
    result.starts.push_back(result.starts.back() + functions_on(box).size());
  result.functions.resize(result.starts.back());
  auto next = result.functions.begin();
  for (const std::size_t box : boxes) next = std::ranges::copy(functions_on(box), next).out;
  result.values.resize(result.starts.back() * table.orders.size());
  double* value = result.values.data();
  for (std::size_t k = 0; k < points.size(); ++k) {
    value = works_->evaluate_at(works_->cells_[boxes[k]], points[k], total_order, table, value);
  }
  works_->require_finite(result.values, total_order);
}

template <std::size_t Axes>
void BasicFastEvaluator<Axes>::evaluate_on(std::size_t box, std::span<const Point> points,
                                           int total_order, BoxValues<Axes>& result) const {
  set_orders(result.orders, total_order);
  result.functions = functions_on(box);
  result.values.resize(points.size() * result.functions.size() * result.orders.size());
  double* value = result.values.data();
  for (const Point& point : points)
    value = works_->evaluate_at(works_->cells_[box], point, total_order, result, value);
  works_->require_finite(result.values, total_order);
}

template <std::size_t Axes>
void BasicFastEvaluator<Axes>::tabulate(std::size_t box,
                                        const PerAxis<std::vector<double>, Axes>& nodes,
                                        int total_order, BoxValues<Axes>& result) const {
  set_orders(result.orders, total_order);
  result.functions = functions_on(box);
  const auto& cell = works_->cells_[box];
  const auto orders = static_cast<std::size_t>(total_order) + 1;
  std::size_t count = 1;
  for (const Axis axis : all_axes<Axes>) {
    works_->find_factors(cell, axis, nodes[axis], {0, 1}, orders, result.factors[axis]);
    count *= nodes[axis].size();
  }
  result.values.resize(count * result.functions.size() * result.orders.size());
  double* value = result.values.data();
  nd::for_each_index_from_x(
      per_axis<Axes>([&](Axis axis) { return nodes[axis].size(); }),
      [&](const auto& node) { value = works_->multiply(cell, node, orders, result, value); });
  works_->require_finite(result.values, total_order);
}

template class BasicFastEvaluator<2>;
template class BasicFastEvaluator<3>;

}  // namespace eglr
