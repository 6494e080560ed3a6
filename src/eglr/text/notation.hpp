#pragma once

#include <cstdint>
#include <string>

#include "eglr/lr/any_axes.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

/// How results are spelt: as exact fractions, or as decimals for programs that want doubles.
enum class Notation : std::uint8_t { exact, decimal };

/// Rounded to 17 significant digits, which is more than a double holds: "0.1", "2.5e-31".
std::string rounded_decimal(const Rational& value);

/// Spells numbers and lists of them. In JSON a fraction is a string, and a decimal a plain number.
struct NumberWriter {
  Notation notation = Notation::exact;

  [[nodiscard]] std::string text(const Rational& value) const {
    return notation == Notation::exact ? value.to_string() : rounded_decimal(value);
  }
  [[nodiscard]] std::string json(const Rational& value) const {
    return notation == Notation::exact ? to_json(value) : rounded_decimal(value);
  }
  template <std::size_t Axes>
  [[nodiscard]] std::string json(const PerAxis<Rational, Axes>& point) const {
    return json(nd::listed(point));
  }
  template <class Value>
  [[nodiscard]] std::string json(const std::vector<Value>& values) const {
    return json_list(values, [&](const Value& value) { return json(value); });
  }
};

}  // namespace eglr
