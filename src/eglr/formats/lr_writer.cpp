#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ostream>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/lr_notes.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/formats/written_points.hpp"
#include "eglr/lr/survey.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

/// LRsplines splits a support only along a single line that crosses all of it, so a line runs on
/// beneath those of higher multiplicity.
std::vector<Meshline> overlapping_lines(const Mesh& mesh) {
  const std::vector<Meshline> segments = mesh.lines();
  std::vector<Meshline> lines;
  for (int multiplicity = 1; multiplicity <= std::max(mesh.degree().x, mesh.degree().y) + 1;
       ++multiplicity) {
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

}  // namespace

Warnings write_lr(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control) {
  return write_lr(out, space, control, {});
}

Warnings write_lr(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control, const Manner& manner) {
  const WrittenPoints points(space, control);
  const std::vector<Meshline> lines = overlapping_lines(space.mesh());
  const Survey survey(space, Workers(one_thread));
  const Grid& grid = survey.grid();
  const Degree& degree = space.mesh().degree();
  const PerAxis<std::vector<std::string>> texts{spell_knots(grid.ticks(Axis::x).values()),
                                                spell_knots(grid.ticks(Axis::y).values())};

  out << "# LRSPLINE SURFACE\n"
      << notes_text(space.mesh().start(), manner) << "#\tp1\tp2\tNbasis\tNline\tNel\tdim\trat\n"
      << fmt::format("\t{}\t{}\t{}\t{}\t{}\t{}\t{:d}\n", degree.x + 1, degree.y + 1,
                     survey.functions().size(), lines.size(), grid.boxes().size(), points.width(),
                     points.is_rational())
      << "# Basis functions:\n";
  std::string row;
  for (Index i = 0; i < survey.functions().size(); ++i) {
    row.assign(std::to_string(i)).push_back(':');
    for (const Axis axis : both_axes) {
      row += axis == Axis::x ? " [" : " x [";
      for (const Tick knot : survey.knots(i, axis)) row.append(texts[axis][knot]).push_back(' ');
      row += ']';
    }
    for (const Rational& coordinate : points[i]) row.append(" ").append(decimal_text(coordinate));
    out << row.append(" (").append(decimal_text(survey.functions().weight(i))).append(")\n");
  }
  out << "# Mesh lines:\n";
  const auto text = [&](Axis axis, const Coordinate& knot) -> const std::string& {
    return texts[axis][grid.ticks(axis).of(knot)];
  };
  for (const auto& [axis, at, span, multiplicity] : lines) {
    const auto parts = PerAxis<std::string>::oriented(
        axis, text(axis, at),
        fmt::format("[{}, {}]", text(other(axis), span.low), text(other(axis), span.high)));
    out << fmt::format("{} x {} ({})\n", parts.x, parts.y, multiplicity);
  }
  out << "# Elements:\n";
  for (Index i = 0; i < grid.boxes().size(); ++i) {
    const auto& [x, y] = grid.boxes()[i];
    out << fmt::format("{} [2] : ({}, {}) x ({}, {})    {{{}}}\n", i, texts.x[x.low],
                       texts.y[y.low], texts.x[x.high], texts.y[y.high],
                       fmt::join(survey.functions_on(i), ", "));
  }

  Warnings warnings =
      warnings_on_knots(knots_by_axis(space), "LRsplines", lrsplines_tolerance_exponent);
  if (points.is_rational()) {
    warnings.emplace_back("LRsplines does not divide a rational surface by its last coordinate");
  }
  return warnings;
}

}  // namespace eglr
