#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/lr/bspline.hpp"
#include "eglr/lr/meshline.hpp"

// Values as our files spell them, each on one line. The layout is part of the formats.
namespace eglr {

std::string to_json(const Dyadic& value);
std::string to_json(const Rational& value);
std::string to_json(const Degree& degree);
std::string to_json(const Point& point);
std::string to_json(const Box& box);
std::string to_json(const Meshline& line);
std::string to_json(const BSpline& spline);
std::string to_json(const Function& function);

/// `"x": […], "y": […]`, for records that hold a B-spline and more.
std::string json_members(const BSpline& spline);

template <class Values, class Spell>
std::string json_list(const Values& values, const Spell& spell) {
  std::string text = "[";
  for (const auto& value : values) {
    if (text.size() > 1) text += ", ";
    text += spell(value);
  }
  return text + ']';
}

template <class Value>
std::string to_json(const std::vector<Value>& values) {
  return json_list(values, [](const Value& value) { return to_json(value); });
}

/// Continues the top object with a list that has one record a line.
template <class Records, class Spell>
void write_json_records(std::ostream& out, std::string_view key, const Records& records,
                        const Spell& spell) {
  out << ",\n \"" << key << "\": [";
  const char* separator = "\n  ";
  for (const auto& record : records) {
    out << separator << spell(record);
    separator = ",\n  ";
  }
  out << "\n ]";
}

}  // namespace eglr
