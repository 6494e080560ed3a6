#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "eglr/numerics/map_jet.hpp"
#include "eglr/operators/map_values.hpp"

namespace eglr {

namespace {

/// The longest side of the box around the images of a few points.
template <std::size_t Axes>
double size_of(const fast::PreciseMap<Axes>& map) {
  // They are uneven, as poles tend to lie at round parameters.
  constexpr std::array shares{0.013, 0.271, 0.523, 0.769, 0.991};
  const BasicFastEvaluator<Axes>& basis = map.space().basis();
  const auto& domain = map.space().exact().mesh().domain();
  std::vector<BasicInterval<double>> ranges(map.rounded().dimension(), {HUGE_VAL, -HUGE_VAL});
  BoxValues<Axes> table;
  std::vector<double> image;
  nd::for_each_index(per_axis<Axes>([&](Axis) { return shares.size(); }), [&](const auto& node) {
    const auto point = per_axis<Axes>([&](Axis axis) {
      return std::lerp(Rational(domain[axis].low).to_double(),
                       Rational(domain[axis].high).to_double(), shares[node[axis]]);
    });
    basis.evaluate_on(basis.locate(point), {&point, 1}, 0, table);
    map.rounded().evaluate(table, 0, image);
    for (std::size_t c = 0; c < ranges.size(); ++c) {
      if (std::isfinite(image[c]))
        ranges[c] = {std::min(ranges[c].low, image[c]), std::max(ranges[c].high, image[c])};
    }
  });
  double size = 0;
  for (const auto& range : ranges) size = std::max(size, range.length());
  return size;
}

/// Evaluates a map at one point after another, each in the quickest way that is accurate.
template <std::size_t Axes>
class SurfacePoints {
 public:
  SurfacePoints(const fast::PreciseMap<Axes>& map, double size, int total_order)
      : basis_(&map.space().basis()),
        jet_(map),
        dimension_(map.rounded().dimension()),
        total_order_(total_order) {
    // With no points, this only checks the order and lists the derivatives.
    basis_->evaluate_on(0, {}, total_order, table_);
    for (const auto& order : table_.orders) {
      double& scale = scales_.emplace_back(size);
      for (const Axis axis : all_axes<Axes>)
        scale /= std::pow(map.space().domain_sides()[axis], order[axis]);
    }
  }

  void append(const PerAxis<double, Axes>& point, std::vector<double>& result) {
    const std::size_t box = basis_->locate(point);
    jet_.move_to_box(box);
    const bool has_value = find_in_doubles(box, point) || find_exactly(box, point);
    for (std::size_t place = 0; place < scales_.size(); ++place) {
      for (std::size_t c = 0; c < dimension_; ++c)
        result.push_back(has_value ? jet_.value(place, c)
                                   : std::numeric_limits<double>::quiet_NaN());
    }
  }

 private:
  [[nodiscard]] bool is_accurate() const {
    bool holds = jet_.denominator_sign() != 0;
    for (std::size_t place = 0; place < scales_.size(); ++place) {
      for (std::size_t c = 0; c < dimension_; ++c) {
        const double size = std::abs(jet_.value(place, c));
        holds = holds && std::isfinite(size) &&
                jet_.error(place, c) <= fast::map_tolerance * std::max(size, scales_[place]);
      }
    }
    return holds;
  }

  bool find_in_doubles(std::size_t box, const PerAxis<double, Axes>& point) {
    try {
      basis_->evaluate_on(box, {&point, 1}, total_order_, table_);
    } catch (const InputError&) {
      // The functions' derivatives overflow, but the map's need not.
      return false;
    }
    return jet_.find(table_, 0, [&] { return is_accurate(); });
  }

  /// False where the denominator is zero.
  bool find_exactly(std::size_t box, const PerAxis<double, Axes>& point) {
    const auto shares = per_axis<Axes>([&](Axis axis) {
      const auto [low, high] = basis_->box(box)[axis];
      return (fast::exact_value(point[axis]) - fast::exact_value(low)) /
             (fast::exact_value(high) - fast::exact_value(low));
    });
    try {
      jet_.find_exactly(shares, total_order_);
    } catch (const InputError&) {
      return false;
    }
    return true;
  }

  const BasicFastEvaluator<Axes>* basis_;
  fast::MapJet<Axes> jet_;
  std::size_t dimension_;
  int total_order_;
  BoxValues<Axes> table_;
  /// For each derivative, the size that the map and its domain give it.
  std::vector<double> scales_;
};

}  // namespace

Rational decimal_of(double value) { return Rational::parse(fmt::format("{}", value)); }

RealMap RealMap::of(const ControlPoints& control) {
  RealMap map{{}, control.width(), control.is_rational, std::make_shared<ControlPoints>(control)};
  double largest = 0;
  bool has_underflow = false;
  bool fits = true;
  for (const Coordinates& point : control.points) {
    for (std::size_t c = 0; c < point.size(); ++c) {
      const double value = map.points.emplace_back(point[c].to_double());
      const bool is_weight = c == map.dimension();
      if (!is_weight) largest = std::max(largest, std::abs(value));
      if (point[c] == 0 || std::isnormal(value)) continue;
      has_underflow = true;
      fits = fits && std::isfinite(value) && !is_weight;
    }
  }
  // Some programs write 1e-317 for zero, which is harmless beside ordinary numbers.
  constexpr double least_ordinary = 1e-150;
  if (!fits || (has_underflow && largest < least_ordinary))
    throw InputError("a control point does not fit a double; this surface needs exact evaluation");
  return map;
}

template <std::size_t Axes>
BasicFastSurface<Axes>::BasicFastSurface(const SpaceOf<Axes>& space, const ControlPoints& control) {
  auto precise = std::make_shared<const fast::PreciseSpace<Axes>>(space);
  require_valid(control, space);
  if (control.points.empty()) throw InputError("a surface needs at least one function");
  map_ = std::make_shared<const fast::PreciseMap<Axes>>(std::move(precise), RealMap::of(control));
  size_ = size_of(*map_);
}

template <std::size_t Axes>
std::size_t BasicFastSurface<Axes>::dimension() const {
  return map_->rounded().dimension();
}

template <std::size_t Axes>
std::vector<double> BasicFastSurface<Axes>::evaluate(std::span<const PerAxis<double, Axes>> points,
                                                     int total_order) const {
  std::vector<double> result;
  SurfacePoints<Axes> surface(*map_, size_, total_order);
  for (const auto& point : points) surface.append(point, result);
  return result;
}

template class BasicFastSurface<2>;
template class BasicFastSurface<3>;

}  // namespace eglr
