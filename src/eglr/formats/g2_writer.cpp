#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

// GoTools' default, which parts of it use whatever a file says.
constexpr int gotools_tolerance_exponent = -8;

using KnotPlaces = std::map<Coordinate, std::size_t>;

/// The pairs (index, multiplicity) that cover one knot's line from end to end.
std::string pieces_text(const Mesh& mesh, Axis axis, const Coordinate& at,
                        const KnotPlaces& along) {
  std::map<std::size_t, int> from{{0, 0}};
  for (const Meshline& line : mesh.lines_meeting(axis, at, mesh.domain()[other(axis)])) {
    from[along.at(line.span.low)] = line.multiplicity;
    from[along.at(line.span.high)] = 0;
  }
  from.erase(along.size() - 1);
  std::string text = std::to_string(from.size());
  for (const auto& [index, multiplicity] : from)
    text += fmt::format("  {} {}", index, multiplicity);
  return text + '\n';
}

/// The coefficients, γ and the rational weight. The products use γ as it is written, so that a
/// reader who divides by it gets the control point back to the last digit.
std::string coefficients_text(Coordinates point, const Rational& weight, bool is_rational) {
  const Rational gamma = to_finite_decimal(weight);
  Rational rational_weight = 1;
  Rational factor = gamma;
  if (is_rational) {
    rational_weight = point.back() * gamma;
    factor = 1 / point.back();
    point.pop_back();
  }
  std::string text = fmt::format("{} {:d}\n", point.size(), is_rational);
  for (const Rational& coordinate : point) text += decimal_text(coordinate * factor) + ' ';
  return text + decimal_text(gamma) + ' ' + decimal_text(rational_weight) + '\n';
}

}  // namespace

Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control) {
  if (!control) return write_g2(out, space, identity_map(space));
  require_valid(*control, space);
  const std::vector<Function>& functions = space.functions();
  for (std::size_t i = 0; i < functions.size(); ++i) {
    if (control->is_rational && control->points[i].back() == 0) {
      throw InputError(fmt::format("a .g2 file cannot hold the rational weight 0, which {} has",
                                   to_string(functions[i].spline)));
    }
  }
  const PerAxis<KnotPlaces> knots{numbered_knots(space, Axis::x), numbered_knots(space, Axis::y)};

  out << fmt::format("{} 1 0 0\n{:d} 1e{:03}\n", g2_surface_class, control->is_rational,
                     gotools_tolerance_exponent);
  for (const Axis axis : both_axes) {
    out << std::to_string(knots[axis].size());
    for (const auto& [knot, number] : knots[axis]) out << ' ' << decimal_text(knot);
    out << '\n';
  }
  for (const Axis axis : both_axes) {
    out << fmt::format("\n{}\n", knots[axis].size());
    for (const auto& [knot, number] : knots[axis]) {
      out << pieces_text(space.mesh(), axis, knot, knots[other(axis)]);
    }
  }
  out << fmt::format("\n{}\n", functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    out << '\n' << coefficients_text(control->points[i], functions[i].weight, control->is_rational);
    for (const Axis axis : both_axes) {
      const Knots& own = functions[i].spline[axis];
      out << std::to_string(own.size());
      for (const Coordinate& knot : own) out << ' ' << std::to_string(knots[axis].at(knot));
      out << '\n';
    }
  }
  return warnings_on_knots(space, "GoTools", gotools_tolerance_exponent);
}

}  // namespace eglr
