#include "eglr/numerics/real_factors.hpp"

#include <algorithm>

#include "eglr/operators.hpp"
#include "eglr/operators/extraction.hpp"

namespace eglr::fast {

namespace {

/// Σ cₖ·tⁿ⁻ᵏ·uᵏ for k from 0 to n.
double homogeneous_sum(const double* coefficient, std::size_t n, double t, double u) {
  double sum = *coefficient;
  double power = 1;
  for (std::size_t k = 1; k <= n; ++k) sum = (sum * t) + (coefficient[k] * (power *= u));
  return sum;
}

}  // namespace

void RealFactors::add(const Knots& knots, const Interval& side) {
  if (is_in_powers()) return add_powers(knots, side);
  add_bernstein(knots, side);
}

void RealFactors::add_bernstein(const Knots& knots, const Interval& side) {
  for (std::vector<Rational> form = bernstein_form(knots, side); !form.empty(); form.pop_back()) {
    const std::size_t degree = form.size() - 1;
    Rational binomial = 1;
    for (std::size_t k = 0; k <= degree; ++k) {
      coefficients_.push_back((binomial * form[degree - k]).to_double());
      binomial = binomial * Rational(degree - k, k + 1);
    }
    for (std::size_t k = 0; k < degree; ++k)
      form[k] = (form[k + 1] - form[k]) * Rational(degree, 2);
  }
}

void RealFactors::add_powers(const Knots& knots, const Interval& side) {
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
      double sum = *coefficient;
      if (is_in_powers()) {
        for (std::size_t k = 1; k <= degree_ - order; ++k) sum = (sum * local) + coefficient[k];
      } else {
        sum = homogeneous_sum(coefficient, degree_ - order, (at - side.low) / side.length(),
                              (side.high - at) / side.length());
      }
      coefficient += degree_ - order + 1;
      derivatives[(i * orders) + order] = sum * scale;
    }
  }
}

}  // namespace eglr::fast
