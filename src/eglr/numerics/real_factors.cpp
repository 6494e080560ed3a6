#include "eglr/numerics/real_factors.hpp"

#include <algorithm>

#include "eglr/operators.hpp"

namespace eglr::fast {

// Powers about the centre stay small at every degree.
void RealFactors::add(const Knots& knots, const Interval& side) {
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
}

void RealFactors::evaluate(std::span<const std::uint32_t> factors, double at,
                           const BasicInterval<double>& side, double length, std::size_t orders,
                           std::span<double> derivatives) const {
  const double stretch = 2 / length;
  const double local = (2 * (at - side.low) / side.length()) - 1;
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
