#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>

#include "eglr/exact/dyadic.hpp"
#include "eglr/exact/rational.hpp"

namespace eglr {

enum class Axis : std::uint8_t { x, y };
inline constexpr std::array both_axes{Axis::x, Axis::y};

constexpr Axis other(Axis axis) { return axis == Axis::x ? Axis::y : Axis::x; }
constexpr char letter(Axis axis) { return axis == Axis::x ? 'x' : 'y'; }

/// Towards smaller or larger coordinates.
enum class Side : std::uint8_t { low, high };
inline constexpr std::array both_sides{Side::low, Side::high};

constexpr Side opposite(Side side) { return side == Side::low ? Side::high : Side::low; }

/// One value for each axis, so that no code is written once for x and again for y.
template <class T>
struct PerAxis {
  T x{};
  T y{};

  /// `along` on `axis`, `across` on the other.
  static PerAxis oriented(Axis axis, const T& along, const T& across) {
    return axis == Axis::x ? PerAxis{along, across} : PerAxis{across, along};
  }

  T& operator[](Axis axis) { return axis == Axis::x ? x : y; }
  const T& operator[](Axis axis) const { return axis == Axis::x ? x : y; }
  friend auto operator<=>(const PerAxis&, const PerAxis&) = default;
};

template <class T>
PerAxis<T> transposed(const PerAxis<T>& value) {
  return {value.y, value.x};
}

/// The closed interval [low, high].
template <class Coordinate>
struct BasicInterval {
  Coordinate low{};
  Coordinate high{};

  [[nodiscard]] Coordinate length() const { return high - low; }
  const Coordinate& operator[](Side side) const { return side == Side::low ? low : high; }
  friend auto operator<=>(const BasicInterval&, const BasicInterval&) = default;
};

template <class Coordinate>
using BasicBox = PerAxis<BasicInterval<Coordinate>>;

using Interval = BasicInterval<Dyadic>;
using Box = BasicBox<Dyadic>;
using Point = PerAxis<Rational>;
/// The paper's bidegree (p₁, p₂).
using Degree = PerAxis<int>;

/// Whether each reaches into the other's interior: touching does not count.
template <class C>
bool overlaps(const BasicInterval<C>& a, const BasicInterval<C>& b) {
  return a.low < b.high && b.low < a.high;
}
template <class C>
bool overlaps(const BasicBox<C>& a, const BasicBox<C>& b) {
  return overlaps(a.x, b.x) && overlaps(a.y, b.y);
}

template <class C>
bool contains(const BasicInterval<C>& outer, const BasicInterval<C>& inner) {
  return outer.low <= inner.low && inner.high <= outer.high;
}
template <class C>
bool contains(const BasicBox<C>& outer, const BasicBox<C>& inner) {
  return contains(outer.x, inner.x) && contains(outer.y, inner.y);
}

/// Needs intervals that meet.
template <class C>
BasicInterval<C> intersection(const BasicInterval<C>& a, const BasicInterval<C>& b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

/// The smallest box around both.
template <class C>
BasicBox<C> hull(const BasicBox<C>& a, const BasicBox<C>& b) {
  return {{std::min(a.x.low, b.x.low), std::max(a.x.high, b.x.high)},
          {std::min(a.y.low, b.y.low), std::max(a.y.high, b.y.high)}};
}

inline Dyadic midpoint(const Interval& interval) {
  return (interval.low + interval.high).shifted(-1);
}
inline Point centre(const Box& box) { return {midpoint(box.x), midpoint(box.y)}; }
inline Dyadic area(const Box& box) { return box.x.length() * box.y.length(); }
Dyadic squared_diameter(const Box& box);

/// Whether `box` holds `point`. Boxes are half-open, and closed on the domain's top and right.
bool holds(const Box& box, const Point& point, const Box& domain);

/// Throws InputError unless `point` lies in the closed `domain`.
void require_inside(const Point& point, const Box& domain);

/// The largest side·2^k such that squares of that side tile `domain`, if there is one.
std::optional<Dyadic> largest_square_tile(const Box& domain, const Dyadic& side);

std::string to_string(const Interval& interval);
std::string to_string(const Box& box);
std::string to_string(const Point& point);

}  // namespace eglr
