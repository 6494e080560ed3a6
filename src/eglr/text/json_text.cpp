#include "eglr/text/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

std::string to_json(const Coordinate& value) { return to_json(Rational(value)); }

std::string to_json(const Rational& value) { return '"' + value.to_string() + '"'; }

std::string to_json(const Degree& degree) { return fmt::format("[{}, {}]", degree.x, degree.y); }

std::string to_json(const Point& point) {
  return fmt::format("[{}, {}]", to_json(point.x), to_json(point.y));
}

std::string to_json(const Box& box) {
  return fmt::format("[{}, {}, {}, {}]", to_json(box.x.low), to_json(box.x.high),
                     to_json(box.y.low), to_json(box.y.high));
}

std::string to_json(const Meshline& line) {
  return JsonObject()
      .add(key_of(line.axis), line.at)
      .add(key_of(other(line.axis)), Knots{line.span.low, line.span.high})
      .add("multiplicity", line.multiplicity)
      .text();
}

std::string json_members(const BSpline& spline) {
  return JsonObject().add("x", spline.x).add("y", spline.y).members();
}

std::string to_json(const BSpline& spline) { return '{' + json_members(spline) + '}'; }

std::string to_json(const Function& function) {
  return JsonObject()
      .add_members(json_members(function.spline))
      .add("weight", function.weight)
      .text();
}

std::string to_json(const volumes::Degree& degree) {
  return fmt::format("[{}, {}, {}]", degree[Axis::x], degree[Axis::y], degree[Axis::z]);
}

std::string to_json(const volumes::Point& point) { return to_json(nd::listed(point)); }

std::string to_json(const volumes::Box& box) { return to_json(nd::edges(box)); }

std::string to_json(const volumes::Rectangle& rectangle) {
  JsonObject object;
  for (const Axis axis : all_axes<3>) {
    const auto& [low, high] = rectangle.box[axis];
    object.add_json(key_of(axis),
                    axis == rectangle.axis ? to_json(low) : to_json(Knots{low, high}));
  }
  return object.add("multiplicity", rectangle.multiplicity).text();
}

std::string json_members(const volumes::BSpline& spline) {
  return JsonObject()
      .add("x", spline[Axis::x])
      .add("y", spline[Axis::y])
      .add("z", spline[Axis::z])
      .members();
}

std::string to_json(const volumes::BSpline& spline) { return '{' + json_members(spline) + '}'; }

JsonObject& JsonObject::add_json(std::string_view key, std::string_view json) {
  const bool is_plain = std::ranges::all_of(key, [](char c) { return c >= '#' && c != '\\'; });
  add_members(is_plain ? '"' + std::string(key) + '"' : json_string(key));
  members_.append(": ").append(json);
  return *this;
}

JsonObject& JsonObject::add_members(std::string_view members) {
  if (members.empty()) return *this;
  if (!members_.empty()) members_ += gap_.empty() ? ", " : ",";
  members_.append(std::exchange(gap_, {})).append(members);
  return *this;
}

}  // namespace eglr
