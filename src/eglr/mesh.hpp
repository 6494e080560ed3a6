// Boxes, meshlines and LR meshes.

#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "eglr/numbers.hpp"

namespace eglr {

enum class Axis : std::uint8_t { x, y, z };
inline constexpr std::array both_axes{Axis::x, Axis::y};

/// In the plane.
constexpr Axis other(Axis axis) { return axis == Axis::x ? Axis::y : Axis::x; }
constexpr char letter(Axis axis) { return static_cast<char>('x' + static_cast<int>(axis)); }

/// Towards smaller or larger coordinates.
enum class Side : std::uint8_t { low, high };
inline constexpr std::array both_sides{Side::low, Side::high};

constexpr Side opposite(Side side) { return side == Side::low ? Side::high : Side::low; }

/// The first `Axes` axes.
template <std::size_t Axes>
inline constexpr std::array<Axis, Axes> all_axes = [] {
  std::array<Axis, Axes> axes{};
  for (std::size_t k = 0; k < Axes; ++k) axes[k] = static_cast<Axis>(k);
  return axes;
}();

/// One value for each axis, so that no code is written once for x and again for y.
template <class T, std::size_t Axes = 2>
struct PerAxis {
  std::array<T, Axes> values{};

  T& operator[](Axis axis) { return values[static_cast<std::size_t>(axis)]; }
  const T& operator[](Axis axis) const { return values[static_cast<std::size_t>(axis)]; }

  friend auto operator<=>(const PerAxis&, const PerAxis&) = default;
};

/// In the plane they have names.
template <class T>
struct PerAxis<T, 2> {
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
PerAxis(T, T) -> PerAxis<T>;

/// Whether every axis passes. It is unrolled, for the innermost loops.
template <std::size_t Axes, class Test>
constexpr bool on_every_axis(const Test& test) {
  return [&]<std::size_t... Each>(std::index_sequence<Each...>) {
    return (test(static_cast<Axis>(Each)) && ...);
  }(std::make_index_sequence<Axes>());
}

/// What `make` gives for each axis.
template <std::size_t Axes, class Make>
constexpr auto per_axis(const Make& make) {
  return [&]<std::size_t... Each>(std::index_sequence<Each...>) {
    return PerAxis<std::decay_t<decltype(make(Axis::x))>, Axes>{make(static_cast<Axis>(Each))...};
  }(std::make_index_sequence<Axes>());
}

template <class T>
PerAxis<T> transposed(const PerAxis<T>& value) {
  return {value.y, value.x};
}

/// The closed interval [low, high].
template <class Number>
struct BasicInterval {
  Number low{};
  Number high{};

  [[nodiscard]] Number length() const { return high - low; }
  const Number& operator[](Side side) const { return side == Side::low ? low : high; }
  friend auto operator<=>(const BasicInterval&, const BasicInterval&) = default;
};

template <class Number, std::size_t Axes = 2>
using BasicBox = PerAxis<BasicInterval<Number>, Axes>;

using Interval = BasicInterval<Coordinate>;
using Box = BasicBox<Coordinate>;
using Point = PerAxis<Rational>;
/// The paper's bidegree (p₁, p₂).
using Degree = PerAxis<int>;

/// Whether each reaches into the other's interior: touching does not count.
template <class C>
bool overlaps(const BasicInterval<C>& a, const BasicInterval<C>& b) {
  return a.low < b.high && b.low < a.high;
}
template <class C, std::size_t Axes>
bool overlaps(const BasicBox<C, Axes>& a, const BasicBox<C, Axes>& b) {
  return on_every_axis<Axes>([&](Axis axis) { return overlaps(a[axis], b[axis]); });
}

template <class C>
bool contains(const BasicInterval<C>& outer, const BasicInterval<C>& inner) {
  return outer.low <= inner.low && inner.high <= outer.high;
}
template <class C, std::size_t Axes>
bool contains(const BasicBox<C, Axes>& outer, const BasicBox<C, Axes>& inner) {
  return on_every_axis<Axes>([&](Axis axis) { return contains(outer[axis], inner[axis]); });
}

/// Needs intervals that meet.
template <class C>
BasicInterval<C> intersection(const BasicInterval<C>& a, const BasicInterval<C>& b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

template <class C, std::size_t Axes>
BasicBox<C, Axes> intersection(const BasicBox<C, Axes>& a, const BasicBox<C, Axes>& b) {
  return per_axis<Axes>([&](Axis axis) { return intersection(a[axis], b[axis]); });
}

/// The smallest box around both.
template <class C, std::size_t Axes>
BasicBox<C, Axes> hull(const BasicBox<C, Axes>& a, const BasicBox<C, Axes>& b) {
  return per_axis<Axes>([&](Axis axis) {
    return BasicInterval<C>{std::min(a[axis].low, b[axis].low),
                            std::max(a[axis].high, b[axis].high)};
  });
}

inline Coordinate midpoint(const Interval& interval) {
  return (interval.low + interval.high).shifted(-1);
}
inline Point centre(const Box& box) { return {midpoint(box.x), midpoint(box.y)}; }
inline Coordinate area(const Box& box) { return box.x.length() * box.y.length(); }
Coordinate squared_diameter(const Box& box);

/// Whether `box` holds `point`. Boxes are half-open, and closed on the domain's top and right.
bool holds(const Box& box, const Point& point, const Box& domain);

/// Throws InputError unless `point` lies in the closed `domain`.
void require_inside(const Point& point, const Box& domain);

/// The largest side·2^k such that squares of that side tile `domain`, if there is one.
std::optional<Coordinate> largest_square_tile(const Box& domain, const Coordinate& side);

std::string to_string(const Interval& interval);
std::string to_string(const Box& box);
std::string to_string(const Point& point);

/// A run of contiguous, aligned meshlines of one multiplicity (section 2.1).
struct Meshline {
  /// The axis that the line cuts: Axis::x for the vertical line x = at.
  Axis axis = Axis::x;
  Coordinate at;
  /// Its extent on the other axis.
  Interval span;
  int multiplicity = 1;

  static Meshline vertical(const Coordinate& x, const Interval& y, int multiplicity = 1) {
    return {Axis::x, x, y, multiplicity};
  }
  static Meshline horizontal(const Coordinate& y, const Interval& x, int multiplicity = 1) {
    return {Axis::y, y, x, multiplicity};
  }

  /// The line as a flat box.
  [[nodiscard]] Box extent() const { return Box::oriented(axis, {at, at}, span); }
  friend auto operator<=>(const Meshline&, const Meshline&) = default;
};

/// The same lines as sorted maximal segments of one multiplicity. Where lines overlap, the
/// highest multiplicity counts. Needs spans of positive length. O(n log n).
std::vector<Meshline> merged(std::vector<Meshline> lines);

std::string to_string(const Meshline& line);

/// A coordinate, as its position among the distinct coordinates of its axis. Ticks keep the order,
/// so whatever only compares coordinates can use machine integers, however deep the mesh is.
using Tick = std::uint32_t;
using TickInterval = BasicInterval<Tick>;
using TickBox = BasicBox<Tick>;

/// The coordinates of one axis.
class Ticks {
 public:
  Ticks() = default;
  /// Takes values in any order, with repeats.
  explicit Ticks(std::vector<Coordinate> values);

  [[nodiscard]] const std::vector<Coordinate>& values() const { return values_; }
  [[nodiscard]] Tick count() const { return static_cast<Tick>(values_.size()); }
  [[nodiscard]] const Coordinate& value(Tick tick) const { return values_[tick]; }
  [[nodiscard]] Interval value(const TickInterval& ticks) const {
    return {value(ticks.low), value(ticks.high)};
  }
  /// Needs values that have ticks.
  [[nodiscard]] Tick of(const Coordinate& value) const { return find(value).value(); }
  [[nodiscard]] TickInterval of(const Interval& span) const {
    return {of(span.low), of(span.high)};
  }
  [[nodiscard]] std::optional<Tick> find(const Coordinate& value) const {
    const Tick tick = slots_[slot_of(value)];
    if (tick == count()) return std::nullopt;
    return tick;
  }

 private:
  [[nodiscard]] std::size_t slot_of(const Coordinate& value) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<Coordinate>()(value) & mask;
    while (slots_[slot] != count() && values_[slots_[slot]] != value) slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<Coordinate> values_;
  // A hash table with linear probing; count() marks a free slot. Every knot is looked up here.
  std::vector<Tick> slots_;
};

inline Box value_of(const TickBox& box, const PerAxis<Ticks>& ticks) {
  return {ticks.x.value(box.x), ticks.y.value(box.y)};
}

/// None if one of its edges has no tick.
std::optional<TickBox> ticks_of(const Box& box, const PerAxis<Ticks>& ticks);

inline constexpr int max_degree = 40;

/// An open tensor mesh, whose cells are the root boxes of a refinement. Each axis lists its ends
/// once, and its inner knots as often as their multiplicity.
using Start = PerAxis<std::vector<Coordinate>>;

/// The start on these knots, whose ends may be repeated. Throws InputError if they decrease or are
/// all equal.
Start open_start(Start knots);

/// Throws InputError if a multiplicity is above p + 1.
void require_multiplicities(const Start& start, const Degree& degree);

/// Whether its cells are equal squares and its inner lines simple, as the paper has it.
bool is_of_equal_squares(const Start& start);

/// Throws InputError unless both degrees are from 1 to max_degree.
void require_valid(const Degree& degree);

/// Throws InputError if the line has no length, or a multiplicity that breaks C2.
void require_valid(const Meshline& line, const Degree& degree);

/// The paper's triplet (M, p, μ): lines that cut a rectangle into boxes, with a boundary of full
/// multiplicity. Immutable. Whether the rules R1 and R2 could have made it is for Space to say.
class Mesh {
 public:
  static constexpr std::size_t axes = 2;

  /// The lines that cut one axis: for each coordinate, its maximal segments in order.
  using Tracks = std::map<Coordinate, std::vector<Meshline>>;

  /// Takes lines in any order, in pieces or overlapping, the boundary included. Throws InputError
  /// if they break C2, leave the boundary incomplete or form no box partition. O(n log n).
  Mesh(Degree degree, std::vector<Meshline> lines);

  /// Takes an engine's lines as they are, in linear time. Only debug builds check them.
  static Mesh of_tracks(Degree degree, PerAxis<Tracks> tracks);

  /// The open tensor mesh on non-decreasing knots. An inner knot that is repeated gives a multiple
  /// line; the ends get full multiplicity however often they are listed.
  static Mesh tensor(Degree degree, const PerAxis<std::vector<Coordinate>>& knots);

  [[nodiscard]] const Degree& degree() const { return degree_; }
  [[nodiscard]] const Box& domain() const { return domain_; }
  [[nodiscard]] const Tracks& tracks(Axis axis) const { return tracks_[axis]; }

  /// Maximal segments of one multiplicity, sorted: vertical ones first.
  [[nodiscard]] std::vector<Meshline> lines() const;

  /// The box partition (section 2.2), sorted. Computed at each call, in O(n log n).
  [[nodiscard]] std::vector<Box> boxes() const;

  /// The coordinates of the lines, and any further ones.
  [[nodiscard]] PerAxis<Ticks> ticks(PerAxis<std::vector<Coordinate>> further = {}) const;
  /// The same boxes as boxes(), in a quarter of the memory. Needs what ticks() gives.
  [[nodiscard]] std::vector<TickBox> boxes_in(const PerAxis<Ticks>& ticks) const;

  /// The number of boxes, without making them. May stop counting once it is above `enough`.
  [[nodiscard]] std::size_t box_count(std::size_t enough = SIZE_MAX) const;

  /// The segments on the line `axis` = `at` that meet the closed interval `span`.
  [[nodiscard]] std::span<const Meshline> lines_meeting(Axis axis, const Coordinate& at,
                                                        const Interval& span) const;

  /// The lowest multiplicity on the line `axis` = `at` along `span`: 0 if there is a gap.
  [[nodiscard]] int multiplicity(Axis axis, const Coordinate& at, const Interval& span) const;

  /// The start that it grew from, if that is known and not of equal squares. The grading is judged
  /// against it and refinement goes on from it; but it plays no part in equality.
  [[nodiscard]] const std::optional<Start>& start() const { return start_; }

  /// Throws InputError unless the mesh has the start's domain and all its lines.
  void set_start(const Start& start);

  /// This mesh, start included, with further lines. Throws as the constructor does.
  [[nodiscard]] Mesh with(std::span<const Meshline> further) const;

  friend bool operator==(const Mesh& a, const Mesh& b) {
    return a.degree_ == b.degree_ && a.tracks_ == b.tracks_;
  }

 private:
  Mesh() = default;
  void require_full_boundary() const;
  void require_anchored(const Meshline& line, Side end) const;

  Degree degree_;
  Box domain_;
  PerAxis<Tracks> tracks_;
  std::optional<Start> start_;
};

/// The lowest multiplicity of sorted collinear segments along `span`: 0 if there is a gap.
int lowest_multiplicity(std::span<const Meshline> track, const Interval& span);

/// The mesh with x and y exchanged.
Mesh transposed(const Mesh& mesh);

}  // namespace eglr
