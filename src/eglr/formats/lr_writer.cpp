#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ostream>

#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/operators.hpp"

namespace eglr {

namespace {

// LRsplines takes two functions for one if their knots agree to 1e-10.
constexpr int lrsplines_tolerance_exponent = -10;

/// LRsplines splits a support only along a single line that crosses all of it, so a line runs on
/// beneath those of higher multiplicity.
std::vector<Meshline> overlapping_lines(const Mesh& mesh) {
  const std::vector<Meshline> segments = mesh.lines();
  std::vector<Meshline> lines;
  for (int multiplicity = 1; multiplicity <= max_degree + 1; ++multiplicity) {
    std::vector<Meshline> at_least;
    for (const Meshline& line : segments) {
      if (line.multiplicity >= multiplicity) {
        at_least.push_back({line.axis, line.at, line.span, multiplicity});
      }
    }
    for (const Meshline& line : merged(std::move(at_least))) {
      if (mesh.multiplicity(line.axis, line.at, line.span) == multiplicity) lines.push_back(line);
    }
  }
  std::ranges::sort(lines);
  return lines;
}

/// Spelling a knot takes longer than looking it up, and each is written many times.
class KnotTexts {
 public:
  const std::string& operator()(const Coordinate& knot) {
    std::string& text = texts_[knot];
    if (text.empty()) text = decimal_text(knot);
    return text;
  }

 private:
  std::map<Coordinate, std::string> texts_;
};

}  // namespace

Warnings write_lr(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control) {
  if (!control) return write_lr(out, space, identity_map(space));
  require_valid(*control, space);
  const std::vector<Function>& functions = space.functions();
  const std::vector<Meshline> lines = overlapping_lines(space.mesh());
  const std::vector<Element> elements = connectivity(space);
  const Degree& degree = space.mesh().degree();
  KnotTexts text;

  out << "# LRSPLINE SURFACE\n#\tp1\tp2\tNbasis\tNline\tNel\tdim\trat\n"
      << fmt::format("\t{}\t{}\t{}\t{}\t{}\t{}\t{:d}\n", degree.x + 1, degree.y + 1,
                     functions.size(), lines.size(), elements.size(), control->width(),
                     control->is_rational)
      << "# Basis functions:\n";
  for (std::size_t i = 0; i < functions.size(); ++i) {
    out << std::to_string(i) << ':';
    for (const Axis axis : both_axes) {
      out << (axis == Axis::x ? " [" : " x [");
      for (const Coordinate& knot : functions[i].spline[axis]) out << text(knot) << ' ';
      out << ']';
    }
    for (const Rational& coordinate : control->points[i]) out << ' ' << decimal_text(coordinate);
    out << " (" << decimal_text(functions[i].weight) << ")\n";
  }
  out << "# Mesh lines:\n";
  for (const Meshline& line : lines) {
    const auto parts = PerAxis<std::string>::oriented(
        line.axis, text(line.at),
        fmt::format("[{}, {}]", text(line.span.low), text(line.span.high)));
    out << fmt::format("{} x {} ({})\n", parts.x, parts.y, line.multiplicity);
  }
  out << "# Elements:\n";
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const Box& box = elements[i].box;
    out << fmt::format("{} [2] : ({}, {}) x ({}, {})    {{{}}}\n", i, text(box.x.low),
                       text(box.y.low), text(box.x.high), text(box.y.high),
                       fmt::join(elements[i].functions, ", "));
  }

  Warnings warnings = warnings_on_knots(space, "LRsplines", lrsplines_tolerance_exponent);
  if (control->is_rational) {
    warnings.emplace_back("LRsplines does not divide a rational surface by its last coordinate");
  }
  return warnings;
}

}  // namespace eglr
