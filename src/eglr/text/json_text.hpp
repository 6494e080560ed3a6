#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "eglr/mesh.hpp"
#include "eglr/volume_space.hpp"

// Values as our files spell them, each on one line. The layout is part of the formats.
namespace eglr {

/// `text` as a JSON string, quotes included.
std::string json_string(std::string_view text);

/// "x", "y" or "z".
constexpr std::string_view key_of(Axis axis) {
  return std::string_view("xyz").substr(static_cast<std::size_t>(axis), 1);
}

std::string to_json(const Coordinate& value);
std::string to_json(const Rational& value);
std::string to_json(const Degree& degree);
std::string to_json(const Point& point);
std::string to_json(const Box& box);
std::string to_json(const Meshline& line);
std::string to_json(const BSpline& spline);
std::string to_json(const Function& function);
std::string to_json(const volumes::Degree& degree);
std::string to_json(const volumes::Point& point);
std::string to_json(const volumes::Box& box);
std::string to_json(const volumes::Rectangle& rectangle);
std::string to_json(const volumes::BSpline& spline);

/// `"x": […], "y": […]`, for records that hold a B-spline and more.
std::string json_members(const BSpline& spline);
std::string json_members(const volumes::BSpline& spline);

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

/// An object, built member by member.
class JsonObject {
 public:
  /// A number, a truth value, a string, or whatever to_json() spells.
  template <class Value>
  JsonObject& add(std::string_view key, const Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
      return add_json(key, value ? "true" : "false");
    } else if constexpr (std::is_integral_v<Value>) {
      return add_json(key, std::to_string(value));
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
      return add_json(key, json_string(value));
    } else if constexpr (std::is_same_v<Value, JsonObject>) {
      return add_json(key, value.text());
    } else {
      return add_json(key, to_json(value));
    }
  }

  /// A value that is JSON already.
  JsonObject& add_json(std::string_view key, std::string_view json);
  /// The members of another object.
  JsonObject& add_members(std::string_view members);

  /// The next member starts a line, so many spaces in.
  JsonObject& new_line(std::size_t indent = 1) {
    gap_ = '\n' + std::string(indent, ' ');
    return *this;
  }

  [[nodiscard]] const std::string& members() const { return members_; }
  /// Without the closing brace, for write_json_records() to go on.
  [[nodiscard]] std::string opening() const { return '{' + members_; }
  [[nodiscard]] std::string text() const { return opening() + '}'; }

 private:
  std::string members_;
  std::string gap_;
};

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
