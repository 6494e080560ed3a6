#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "eglr/lr/geometry.hpp"

namespace eglr {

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
  explicit Ticks(std::vector<Dyadic> values);

  [[nodiscard]] Tick count() const { return static_cast<Tick>(values_.size()); }
  [[nodiscard]] const Dyadic& value(Tick tick) const { return values_[tick]; }
  [[nodiscard]] Interval value(const TickInterval& ticks) const {
    return {value(ticks.low), value(ticks.high)};
  }
  /// Needs values that have ticks.
  [[nodiscard]] Tick of(const Dyadic& value) const { return find(value).value(); }
  [[nodiscard]] TickInterval of(const Interval& span) const {
    return {of(span.low), of(span.high)};
  }
  [[nodiscard]] std::optional<Tick> find(const Dyadic& value) const {
    const Tick tick = slots_[slot_of(value)];
    if (tick == count()) return std::nullopt;
    return tick;
  }

 private:
  [[nodiscard]] std::size_t slot_of(const Dyadic& value) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<Dyadic>()(value) & mask;
    while (slots_[slot] != count() && values_[slots_[slot]] != value) slot = (slot + 1) & mask;
    return slot;
  }

  std::vector<Dyadic> values_;
  // A hash table with linear probing; count() marks a free slot. Every knot is looked up here.
  std::vector<Tick> slots_;
};

inline Box value_of(const TickBox& box, const PerAxis<Ticks>& ticks) {
  return {ticks.x.value(box.x), ticks.y.value(box.y)};
}

/// None if one of its edges has no tick.
std::optional<TickBox> ticks_of(const Box& box, const PerAxis<Ticks>& ticks);

}  // namespace eglr
