#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/operators/map_values.hpp"

namespace eglr {

namespace {

using Polynomial = std::vector<Rational>;

/// Adds (t − root) / divisor · factor to `sum`, all in powers of (t − origin), as far as `sum`
/// goes.
void add_product(Polynomial& sum, const Polynomial& factor, const Rational& origin,
                 const Coordinate& root, const Coordinate& divisor) {
  if (divisor.sign() == 0) return;
  const Rational slope = ratio(1, divisor);
  const Rational offset = (origin - root) * slope;
  for (std::size_t k = 0; k < factor.size(); ++k) {
    if (factor[k].sign() == 0) continue;
    sum[k] += offset * factor[k];
    if (k + 1 < sum.size()) sum[k + 1] += slope * factor[k];
  }
}

Rational derivative(const Knots& knots, const Rational& at, Side side, int order) {
  if (order < 0) throw InputError("the order of a derivative cannot be negative");
  const Polynomial piece =
      first_taylor_coefficients(knots, at, side, static_cast<std::size_t>(order) + 1);
  if (order >= std::ssize(piece)) return 0;
  Rational value = piece[static_cast<std::size_t>(order)];
  for (int k = 2; k <= order; ++k) value = value * k;
  return value;
}

}  // namespace

std::vector<Rational> taylor_coefficients(std::span<const Coordinate> knots, const Rational& origin,
                                          Side side) {
  return first_taylor_coefficients(knots, origin, side, knots.size());
}

std::vector<Rational> first_taylor_coefficients(std::span<const Coordinate> knots,
                                                const Rational& origin, Side side,
                                                std::size_t count) {
  if (knots.size() < 2) throw InputError("a B-spline needs at least two knots");
  std::vector<Polynomial> splines;
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const bool is_inside = side == Side::high ? knots[i] <= origin && origin < knots[i + 1]
                                              : knots[i] < origin && origin <= knots[i + 1];
    splines.push_back({is_inside ? 1 : 0});
  }
  for (std::size_t degree = 1; splines.size() > 1; ++degree) {
    for (std::size_t i = 0; i + 1 < splines.size(); ++i) {
      const Coordinate& first = knots[i];
      const Coordinate& last = knots[i + degree + 1];
      Polynomial next(std::min(degree + 1, count));
      add_product(next, splines[i], origin, first, knots[i + degree] - first);
      add_product(next, splines[i + 1], origin, last, knots[i + 1] - last);
      splines[i] = std::move(next);
    }
    splines.pop_back();
  }
  return splines.front();
}

Rational evaluate(const BSpline& spline, const Box& domain, const Point& point,
                  const DerivativeOrder& order) {
  require_inside(point, domain);
  Rational product = 1;
  for (const Axis axis : both_axes) {
    const Side side = point[axis] == domain[axis].high ? Side::low : Side::high;
    product = product * derivative(spline[axis], point[axis], side, order[axis]);
  }
  return product;
}

template <AnySpace S>
std::vector<std::size_t> functions_at(const S& space, const PerAxis<Rational, S::axes>& point) {
  const auto& domain = space.mesh().domain();
  nd::require_inside(point, domain);
  std::vector<std::size_t> positions;
  for (std::size_t i = 0, count = space.table().size(); i < count; ++i) {
    if (nd::holds(nd::support(space.table(), i), point, domain)) positions.push_back(i);
  }
  return positions;
}

template std::vector<std::size_t> functions_at(const Space&, const Point&);
template std::vector<std::size_t> functions_at(const volumes::Space&, const volumes::Point&);

}  // namespace eglr
