#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "eglr/lr/support_index.hpp"

namespace eglr {

struct Portion {
  std::size_t column = 0;
  Rational value;
};

/// A sparse vector, by rising column.
using Shares = std::vector<Portion>;

/// Writes a sum of B-splines with vectors for coefficients in the functions of a finer space, by
/// knot insertion. All are split together, so a part that several have is split once. The space
/// must outlive this.
template <std::size_t Axes>
class Splitter {
 public:
  /// `knots` are those of the functions to come.
  Splitter(const SpaceOf<Axes>& fine, PerAxis<Knots, Axes> knots);

  /// Adds `shares` times the weighted function.
  void add(const BasicFunction<Axes>& function, const Shares& shares);

  /// Is told of a part with minimal support that is no function of the space.
  using Lacking = std::function<void(const nd::Spline<Axes>&, const Shares&)>;

  /// The coefficient of each weighted function of the space.
  [[nodiscard]] std::vector<Shares> finish(const Lacking& lacking) &&;

 private:
  /// The knots, axis after axis, in ticks.
  using Row = std::vector<Tick>;

  [[nodiscard]] std::span<const Tick> knots_of(const Row& row, Axis axis) const;
  [[nodiscard]] nd::TickBox<Axes> support_of(const Row& row) const;
  /// The knots that traversing lines ask for, rising and with repeats.
  [[nodiscard]] std::vector<Tick> missing_knots(const Row& row, Axis axis) const;
  void add(Row row, const Rational& factor, const Shares& shares);
  /// False if no knot is missing on that axis.
  bool split(const Row& row, Axis axis, const Shares& shares);
  [[nodiscard]] std::optional<std::size_t> find(const Row& row) const;
  [[nodiscard]] nd::Spline<Axes> spline_of(const Row& row) const;

  const BasicFunctionTable<Axes>* fine_;
  GridOf<Axes> grid_;
  /// The grid's ticks for those of the fine table.
  PerAxis<std::vector<Tick>, Axes> fine_ticks_;
  /// Large supports leave first, so that a part's shares are added up before it is split.
  std::map<std::pair<Tick, Row>, Shares, std::greater<>> waiting_;
};

}  // namespace eglr
