#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "eglr/lr/any_axes.hpp"

// Finite doubles as the exact numbers that they are.
namespace eglr::fast {

/// mantissa · 2^exponent, where the mantissa is zero or has 53 bits.
struct BinaryParts {
  std::int64_t mantissa = 0;
  int exponent = 0;
};

inline BinaryParts binary_parts(double value) {
  constexpr int digits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const double fraction = std::frexp(value, &exponent);
  return {static_cast<std::int64_t>(std::ldexp(fraction, digits)), exponent - digits};
}

inline Rational exact_value(double value) {
  const auto [mantissa, exponent] = binary_parts(value);
  return Coordinate(mantissa, exponent);
}

template <std::size_t Axes>
nd::Point<Axes> exact_point(const PerAxis<double, Axes>& point) {
  return per_axis<Axes>([&](Axis axis) { return exact_value(point[axis]); });
}

}  // namespace eglr::fast
