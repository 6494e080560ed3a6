#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "eglr/analysis.hpp"
#include "eglr/numerics/exact_value.hpp"

namespace eglr {

template <AnySpace S>
std::vector<std::size_t> boundary_functions(const S& space, Axis axis, Side side) {
  if (static_cast<std::size_t>(axis) >= S::axes) throw InputError("the plane has no axis z");
  const auto& table = space.table();
  std::vector<std::size_t> functions;
  for (std::size_t i = 0, count = table.size(); i < count; ++i) {
    // It has p + 1 knots there.
    const auto knots = table.knots(i, axis);
    const Tick furthest = knots[side == Side::low ? knots.size() - 2 : 1];
    if (table.coordinates[axis][furthest] == space.mesh().domain()[axis][side])
      functions.push_back(i);
  }
  return functions;
}

template std::vector<std::size_t> boundary_functions(const Space&, Axis, Side);
template std::vector<std::size_t> boundary_functions(const volumes::Space&, Axis, Side);

std::vector<std::size_t> dorfler_marks(std::span<const double> indicators, double share) {
  if (std::isnan(share) || share < 0 || share > 1)
    throw InputError(fmt::format("the share {} is not from 0 to 1", share));
  std::vector<std::size_t> boxes;
  for (std::size_t box = 0; box < indicators.size(); ++box) {
    if (!std::isfinite(indicators[box]) || indicators[box] < 0) {
      throw InputError(fmt::format("box {} has the indicator {}", box, indicators[box]));
    }
    if (indicators[box] > 0) boxes.push_back(box);
  }
  std::sort(boxes.begin(), boxes.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(indicators[b], a) < std::pair(indicators[a], b);
  });
  if (boxes.empty()) return boxes;
  // Every indicator is a whole multiple of the last place of the smallest.
  const int least_place = fast::binary_parts(indicators[boxes.back()]).exponent;
  const auto whole = [&](std::size_t box) {
    const auto [mantissa, exponent] = fast::binary_parts(indicators[box]);
    return Integer(mantissa) << (exponent - least_place);
  };
  Integer total;
  for (const std::size_t box : boxes) total = total + whole(box);
  Integer left = -(-decimal_of(share) * total).floor();
  std::size_t count = 0;
  while (left.sign() > 0) left = left - whole(boxes[count++]);
  boxes.resize(count);
  std::sort(boxes.begin(), boxes.end());
  return boxes;
}

}  // namespace eglr
