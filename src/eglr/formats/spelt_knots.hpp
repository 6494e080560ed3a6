#pragma once

#include <string>
#include <vector>

#include "eglr/text/notation.hpp"

namespace eglr {

/// Boxes and functions in ticks, as JSON. Each coordinate is written many times, and spelt once.
template <std::size_t Axes>
class SpeltKnots {
 public:
  explicit SpeltKnots(const PerAxis<Knots, Axes>& knots, NumberWriter numbers = {})
      : numbers_(numbers) {
    for (const Axis axis : all_axes<Axes>) {
      for (const Coordinate& knot : knots[axis]) texts_[axis].push_back(numbers.json(knot));
    }
  }

  explicit SpeltKnots(const PerAxis<Ticks, Axes>& ticks, NumberWriter numbers = {})
      : SpeltKnots(per_axis<Axes>([&](Axis axis) { return ticks[axis].values(); }), numbers) {}

  [[nodiscard]] std::string box(const nd::TickBox<Axes>& box) const {
    std::string text;
    for (const Axis axis : all_axes<Axes>) {
      text.append(axis == Axis::x ? "[" : ", ").append(texts_[axis][box[axis].low]);
      text.append(", ").append(texts_[axis][box[axis].high]);
    }
    return text + ']';
  }

  /// Its knots and its weight.
  [[nodiscard]] JsonObject function(const BasicFunctionTable<Axes>& table, std::size_t row) const {
    JsonObject record;
    for (const Axis axis : all_axes<Axes>) {
      const auto text = [&](Tick knot) -> const std::string& { return texts_[axis][knot]; };
      record.add_json(key_of(axis), json_list(table.knots(row, axis), text));
    }
    record.add_json("weight", numbers_.json(table.weight(row)));
    return record;
  }

 private:
  NumberWriter numbers_;
  PerAxis<std::vector<std::string>, Axes> texts_;
};

}  // namespace eglr
