#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <utility>

#include "eglr/analysis.hpp"

namespace eglr {

// Newton's method on the Legendre polynomial, from the usual estimate of each root.
GaussRule::GaussRule(int count) {
  constexpr int most_nodes = 100;
  constexpr int newton_steps = 8;
  if (count < 1 || count > most_nodes) {
    throw LimitError(
        fmt::format("{} Gauss points are outside the limits 1 to {}", count, most_nodes));
  }
  for (int k = 0; k < count; ++k) {
    long double root = -std::cos(std::numbers::pi * (k + 0.75) / (count + 0.5));
    long double slope = 1;
    for (int step = 0; step < newton_steps; ++step) {
      long double value = root;
      long double before = 1;
      for (int n = 2; n <= count; ++n) {
        before = std::exchange(value, ((((2 * n) - 1) * root * value) - ((n - 1) * before)) / n);
      }
      slope = count * ((root * value) - before) / ((root * root) - 1);
      root -= value / slope;
    }
    nodes.push_back(static_cast<double>((1 + root) / 2));
    weights.push_back(static_cast<double>(1 / ((1 - (root * root)) * slope * slope)));
  }
}

}  // namespace eglr
