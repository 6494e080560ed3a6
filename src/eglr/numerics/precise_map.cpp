#include "eglr/numerics/precise_map.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "eglr/operators/map_values.hpp"

namespace eglr::fast {

namespace {

/// Empty unless the doubles are those of the exact points, which a caller may have changed.
std::vector<double> remainders_of(const RealMap& map) {
  if (!map.exact || map.exact->is_rational != map.is_rational ||
      map.exact->points.size() * map.width != map.points.size()) {
    return {};
  }
  std::vector<double> remainders;
  remainders.reserve(map.points.size());
  for (const Coordinates& point : map.exact->points) {
    if (point.size() != map.width) return {};
    for (const Rational& coordinate : point) {
      const double rounded = map.points[remainders.size()];
      remainders.push_back((coordinate - exact_value(rounded)).to_double());
      const double spacing = std::nextafter(std::abs(rounded), HUGE_VAL) - std::abs(rounded);
      if (std::abs(remainders.back()) > spacing) return {};
    }
  }
  return remainders;
}

}  // namespace

template <std::size_t Axes>
PreciseSpace<Axes>::PreciseSpace(const SpaceOf<Axes>& space)
    : space_(space), basis_(space), domain_sides_(per_axis<Axes>([&](Axis axis) {
        return Rational(space.mesh().domain()[axis].length()).to_double();
      })) {
  double operations = 4;
  for (const Axis axis : all_axes<Axes>) operations += degree()[axis];
  double heaviest = 1;
  for (const Rational& weight : space.table().weights)
    heaviest = std::max(heaviest, std::abs(weight.to_double()));
  rounding_ = operations * heaviest * std::numeric_limits<double>::epsilon() / 2;
}

// The sum is a polynomial, and is tried exactly at one point that no knot is related to.
template <std::size_t Axes>
bool PreciseSpace<Axes>::sums_to_one(std::size_t box) const {
  std::vector<Rational> weights;
  if (!space_.table().weights.empty()) {
    for (const std::size_t i : basis_.functions_on(box))
      weights.push_back(space_.table().weight(i));
  }
  const std::scoped_lock lock(mutex_);
  const std::pair key(basis_.pattern_of(box), std::move(weights));
  if (const auto known = sums_to_one_.find(key); known != sums_to_one_.end()) return known->second;
  constexpr PerAxis<int, 3> primes{401, 557, 673};
  const auto shares = per_axis<Axes>([&](Axis axis) { return Rational(primes[axis], 1024); });
  const bool is_one = nd::sum_of_functions(space_, functions_on(box), point_in(box, shares)) == 1;
  return sums_to_one_[key] = is_one;
}

template <std::size_t Axes>
std::vector<Coordinates> PreciseSpace<Axes>::derivatives(const ControlPoints& control,
                                                         std::size_t box,
                                                         const nd::Point<Axes>& shares,
                                                         int total_order) const {
  return nd::map_derivatives(space_, control, functions_on(box), point_in(box, shares),
                             total_order);
}

template <std::size_t Axes>
nd::Point<Axes> PreciseSpace<Axes>::point_in(std::size_t box, const nd::Point<Axes>& shares) const {
  const nd::Box<Axes> sides = basis_.exact_box(box);
  return per_axis<Axes>(
      [&](Axis axis) { return sides[axis].low + (shares[axis] * sides[axis].length()); });
}

template <std::size_t Axes>
std::vector<std::size_t> PreciseSpace<Axes>::functions_on(std::size_t box) const {
  const auto functions = basis_.functions_on(box);
  return {functions.begin(), functions.end()};
}

template <std::size_t Axes>
const std::vector<double>& PreciseMap<Axes>::remainders() const {
  std::call_once(has_remainders_, [this] { remainders_ = remainders_of(map_); });
  return remainders_;
}

template <std::size_t Axes>
const ControlPoints& PreciseMap<Axes>::exact() const {
  if (!remainders().empty()) return *map_.exact;
  std::call_once(has_own_points_, [this] {
    own_points_ = {std::vector<Coordinates>(map_.points.size() / map_.width), map_.is_rational};
    for (std::size_t k = 0; k < map_.points.size(); ++k)
      own_points_.points[k / map_.width].push_back(exact_value(map_.points[k]));
  });
  return own_points_;
}

template class PreciseSpace<2>;
template class PreciseSpace<3>;
template class PreciseMap<2>;
template class PreciseMap<3>;

}  // namespace eglr::fast
