#pragma once

#include <ostream>
#include <string>
#include <string_view>

#include "eglr/eglr.hpp"

// Short ways to write numbers and boxes, and the meshes that several tests use.
namespace eglr::test {

inline Dyadic dyadic(std::string_view text) { return Dyadic::parse(text); }
/// Numbers with spaces between them.
Knots knots(const std::string& text);
/// "x0 x1 y0 y1".
Box box(const std::string& text);

Refinement along(Shape shape, int steps, const Settings& settings = {});
Refinement at(const Point& point, int steps, const Settings& settings = {});

Sequence example_sequence(const std::string& name);
Space example_mesh(const std::string& name);

/// 61 boxes, and 82 functions of rank 81.
Space dependent_space();

}  // namespace eglr::test

// For the messages of failed tests.
namespace eglr {

inline std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}
inline std::ostream& operator<<(std::ostream& out, const Box& box) { return out << to_string(box); }
inline std::ostream& operator<<(std::ostream& out, const BSpline& spline) {
  return out << to_string(spline);
}
inline std::ostream& operator<<(std::ostream& out, const Function& function) {
  return out << function.weight << ' ' << function.spline;
}
inline std::ostream& operator<<(std::ostream& out, const Meshline& line) {
  return out << to_string(line) << " (" << line.multiplicity << ')';
}
inline std::ostream& operator<<(std::ostream& out, const Space& space) {
  return out << to_string(counts_of(space));
}
inline std::ostream& operator<<(std::ostream& out, Claim claim) { return out << name_of(claim); }
inline std::ostream& operator<<(std::ostream& out, const Sequence& sequence) {
  write_sequence_json(out, sequence);
  return out;
}

}  // namespace eglr
