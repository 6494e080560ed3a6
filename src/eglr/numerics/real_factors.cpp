#include "eglr/numerics/real_factors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"

namespace eglr::fast {

double exact_double(const Coordinate& knot) {
  constexpr int max_exponent = 1000;
  if (knot.mantissa().bit_length() > std::numeric_limits<double>::digits ||
      knot.exponent() < -max_exponent || knot.floor_log2() > max_exponent) {
    throw InputError("the knot " + quote(knot.to_string()) +
                     " does not fit a double; this mesh needs exact evaluation");
  }
  return std::ldexp(static_cast<double>(knot.mantissa().to_int64().value_or(0)),
                    static_cast<int>(knot.exponent()));
}

// Powers about the centre stay small at every degree.
std::uint32_t RealFactors::add(const Knots& knots, const Interval& side) {
  const auto number = static_cast<std::uint32_t>(coefficients_.size() / stride());
  std::vector<Rational> powers = taylor_coefficients(knots, midpoint(side), Side::high);
  Rational scale = 1;
  for (Rational& coefficient : powers) {
    coefficient = coefficient * scale;
    scale = scale * side.length().shifted(-1);
  }
  for (; !powers.empty(); powers.erase(powers.begin())) {
    for (std::size_t k = powers.size(); k-- > 0;) {
      coefficients_.push_back(powers[k].to_double());
      powers[k] = powers[k] * k;
    }
  }
  return number;
}

void RealFactors::evaluate(std::span<const std::uint32_t> factors, double at,
                           const BasicInterval<double>& side, std::size_t orders,
                           std::span<double> derivatives) const {
  const double stretch = 2 / side.length();
  const double local = ((at - side.low) * stretch) - 1;
  const std::size_t written = std::min(orders, degree_ + 1);
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const double* coefficient = &coefficients_[factors[i] * stride()];
    double scale = 1;
    for (std::size_t order = 0; order < written; ++order, scale *= stretch) {
      double sum = *coefficient++;
      for (std::size_t k = order; k < degree_; ++k) sum = (sum * local) + *coefficient++;
      derivatives[(i * orders) + order] = sum * scale;
    }
  }
}

}  // namespace eglr::fast
