#include "eglr/operators/map_values.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace eglr {

namespace {

/// The first terms of a power series, by their exponents.
template <std::size_t Axes>
using Series = std::map<nd::Degree<Axes>, Coordinates>;

/// The polynomials of univariate B-splines at one point, which the functions over it share. They
/// have the limits of evaluate() on knot lines, and end at an order.
template <std::size_t Axes>
class FactorsAt {
 public:
  FactorsAt(const nd::Box<Axes>& domain, nd::Point<Axes> point, int order)
      : point_(std::move(point)),
        sides_(per_axis<Axes>(
            [&](Axis axis) { return point_[axis] == domain[axis].high ? Side::low : Side::high; })),
        count_(static_cast<std::size_t>(order) + 1) {}

  /// Valid as long as this.
  std::span<const Rational> of(Axis axis, const Knots& knots) {
    std::vector<Rational>& factor = known_[axis][knots];
    if (factor.empty())
      factor = first_taylor_coefficients(knots, point_[axis], sides_[axis], count_);
    return factor;
  }

 private:
  nd::Point<Axes> point_;
  PerAxis<Side, Axes> sides_;
  std::size_t count_;
  PerAxis<std::map<Knots, std::vector<Rational>>, Axes> known_;
};

/// A weighted function's polynomial at that point.
template <std::size_t Axes>
class Expansion {
 public:
  Expansion(const BasicFunction<Axes>& function, FactorsAt<Axes>& factors)
      : weight_(function.weight),
        factors_(
            per_axis<Axes>([&](Axis axis) { return factors.of(axis, function.spline[axis]); })) {}

  [[nodiscard]] Rational coefficient(const nd::Degree<Axes>& exponents) const {
    Rational product = weight_;
    for (const Axis axis : all_axes<Axes>) {
      if (exponents[axis] >= std::ssize(factors_[axis])) return 0;
      product = product * factors_[axis][static_cast<std::size_t>(exponents[axis])];
    }
    return product;
  }

 private:
  Rational weight_;
  PerAxis<std::span<const Rational>, Axes> factors_;
};

/// What turns a term's coefficient into the derivative.
template <std::size_t Axes>
Rational factorial(const nd::Degree<Axes>& order) {
  Integer product = 1;
  for (const Axis axis : all_axes<Axes>) {
    for (int k = 2; k <= order[axis]; ++k) product = product * k;
  }
  return product;
}

/// Long division by the last coordinate, which is a polynomial of the mesh's degree.
template <std::size_t Axes>
void divide_by_last(Series<Axes>& series, const nd::Degree<Axes>& degree) {
  const Series<Axes> homogeneous = series;
  const Rational& leading = homogeneous.at({}).back();
  if (leading == 0) {
    throw InputError("the rational " + std::string(Shapes<Axes>::map_name) +
                     " has the denominator 0 there");
  }
  for (auto& entry : series) {
    Coordinates& term = entry.second;
    term.pop_back();
    nd::for_each_index(
        per_axis<Axes>([&](Axis axis) { return std::min(entry.first[axis], degree[axis]) + 1; }),
        [&](const nd::Degree<Axes>& part) {
          const auto rest =
              per_axis<Axes>([&](Axis axis) { return entry.first[axis] - part[axis]; });
          if (rest != entry.first)
            add_multiple(term, -homogeneous.at(part).back(), series.at(rest));
        });
    for (Rational& coordinate : term) coordinate = coordinate / leading;
  }
}

template <AnySpace S>
std::vector<Coordinates> checked_derivatives(const S& space, const ControlPoints& control,
                                             const nd::Point<S::axes>& point, int total_order) {
  if (total_order < 0) throw InputError("the order of a derivative cannot be negative");
  require_valid(control, space);
  if (control.points.empty()) throw InputError("a surface needs at least one function");
  return nd::map_derivatives(space, control, functions_at(space, point), point, total_order);
}

}  // namespace

template <std::size_t Axes>
std::vector<nd::Degree<Axes>> nd::orders_up_to(int total) {
  if (total < 0) throw InputError("the order of a derivative cannot be negative");
  std::vector<Degree<Axes>> orders;
  for (int sum = 0; sum <= total; ++sum) {
    for (int rest = 0; rest <= sum; ++rest) {
      if constexpr (Axes == 2) {
        orders.push_back({sum - rest, rest});
      } else {
        for (int in_z = 0; in_z <= rest; ++in_z) orders.push_back({sum - rest, rest - in_z, in_z});
      }
    }
  }
  return orders;
}

template <AnySpace S>
std::vector<Coordinates> nd::map_derivatives(const S& space, const ControlPoints& control,
                                             std::span<const std::size_t> functions,
                                             const Point<S::axes>& point, int total_order) {
  const auto orders = orders_up_to<S::axes>(total_order);
  Series<S::axes> series;
  for (const auto& order : orders) series[order].resize(control.width());
  FactorsAt<S::axes> factors(space.mesh().domain(), point, total_order);
  for (const std::size_t index : functions) {
    const Expansion expansion(space.function(index), factors);
    for (auto& [exponents, term] : series) {
      const Rational factor = expansion.coefficient(exponents);
      if (factor != 0) add_multiple(term, factor, control.points[index]);
    }
  }
  if (control.is_rational) divide_by_last(series, space.mesh().degree());
  std::vector<Coordinates> derivatives;
  for (const auto& order : orders) {
    const Rational scale = factorial(order);
    for (Rational& coordinate : derivatives.emplace_back(std::move(series[order])))
      coordinate = coordinate * scale;
  }
  return derivatives;
}

template <AnySpace S>
Rational nd::sum_of_functions(const S& space, std::span<const std::size_t> functions,
                              const Point<S::axes>& point) {
  FactorsAt<S::axes> factors(space.mesh().domain(), point, 0);
  Rational sum;
  for (const std::size_t index : functions)
    sum += Expansion(space.function(index), factors).coefficient({});
  return sum;
}

template <AnySpace S>
Coordinates surface_at(const S& space, const ControlPoints& control,
                       const PerAxis<Rational, S::axes>& point,
                       const PerAxis<int, S::axes>& order) {
  const int total = nd::total_of(order);
  const auto orders = nd::orders_up_to<S::axes>(total);
  const auto place = static_cast<std::size_t>(std::ranges::find(orders, order) - orders.begin());
  return checked_derivatives(space, control, point, total)[place];
}

std::vector<std::vector<Coordinates>> surface_derivatives(const Space& space,
                                                          const ControlPoints& control,
                                                          const Point& point, int total_order) {
  std::vector<Coordinates> derivatives = checked_derivatives(space, control, point, total_order);
  std::vector<std::vector<Coordinates>> table(static_cast<std::size_t>(total_order) + 1);
  auto next = derivatives.begin();
  for (const DerivativeOrder& order : nd::orders_up_to<2>(total_order)) {
    table[static_cast<std::size_t>(order.x)].push_back(std::move(*next++));
  }
  return table;
}

template <AnySpace S>
BasicEvaluation<S::axes> evaluation_at(const S& space, const std::optional<ControlPoints>& control,
                                       const PerAxis<Rational, S::axes>& point, int highest_order) {
  const auto orders = nd::orders_up_to<S::axes>(highest_order);
  const auto fill = [&](auto& jet, const auto& value_at) {
    jet.value = value_at(0U);
    for (std::size_t k = 1; k < orders.size(); ++k)
      jet.derivatives.emplace_back(orders[k], value_at(k));
  };
  BasicEvaluation<S::axes> result{point};
  FactorsAt<S::axes> factors(space.mesh().domain(), point, highest_order);
  for (const std::size_t index : functions_at(space, point)) {
    auto& row = result.functions.emplace_back();
    row.index = index;
    row.function = space.function(index);
    const Expansion expansion(row.function, factors);
    fill(row.jet,
         [&](std::size_t k) { return expansion.coefficient(orders[k]) * factorial(orders[k]); });
    result.sum += row.jet.value;
  }
  if (control) {
    const auto derivatives = checked_derivatives(space, *control, point, highest_order);
    fill(result.surface.emplace(), [&](std::size_t k) { return derivatives[k]; });
  }
  return result;
}

template std::vector<Degree> nd::orders_up_to<2>(int);
template std::vector<volumes::Degree> nd::orders_up_to<3>(int);
template std::vector<Coordinates> nd::map_derivatives(const Space&, const ControlPoints&,
                                                      std::span<const std::size_t>,
                                                      const eglr::Point&, int);
template std::vector<Coordinates> nd::map_derivatives(const volumes::Space&, const ControlPoints&,
                                                      std::span<const std::size_t>,
                                                      const volumes::Point&, int);
template Rational nd::sum_of_functions(const Space&, std::span<const std::size_t>,
                                       const eglr::Point&);
template Rational nd::sum_of_functions(const volumes::Space&, std::span<const std::size_t>,
                                       const volumes::Point&);
template Coordinates surface_at(const Space&, const ControlPoints&, const Point&, const Degree&);
template Coordinates surface_at(const volumes::Space&, const ControlPoints&, const volumes::Point&,
                                const volumes::Degree&);
template Evaluation evaluation_at(const Space&, const std::optional<ControlPoints>&, const Point&,
                                  int);
template BasicEvaluation<3> evaluation_at(const volumes::Space&,
                                          const std::optional<ControlPoints>&,
                                          const volumes::Point&, int);

}  // namespace eglr
