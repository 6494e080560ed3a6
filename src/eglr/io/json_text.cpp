#include "eglr/io/json_text.hpp"

#include <fmt/core.h>

namespace eglr {

std::string to_json(const Dyadic& value) { return '"' + value.to_string() + '"'; }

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
  return fmt::format(R"({{"{}": {}, "{}": [{}, {}], "multiplicity": {}}})", letter(line.axis),
                     to_json(line.at), letter(other(line.axis)), to_json(line.span.low),
                     to_json(line.span.high), line.multiplicity);
}

std::string json_members(const BSpline& spline) {
  return fmt::format(R"("x": {}, "y": {})", to_json(spline.x), to_json(spline.y));
}

std::string to_json(const BSpline& spline) { return '{' + json_members(spline) + '}'; }

std::string to_json(const Function& function) {
  return fmt::format(R"({{{}, "weight": {}}})", json_members(function.spline),
                     to_json(function.weight));
}

}  // namespace eglr
