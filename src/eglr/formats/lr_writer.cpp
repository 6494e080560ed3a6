#include <fmt/format.h>

#include <ostream>

#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/lr_notes.hpp"
#include "eglr/formats/overlapping_walls.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/formats/written_points.hpp"
#include "eglr/lr/support_index.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

/// LRsplines takes two functions for one if their knots agree to 1e-10.
constexpr int lrsplines_tolerance_exponent = -10;

template <AnySpace S, class Points>
Warnings warnings_on_reading(const S& space, const Points& points) {
  Warnings warnings =
      warnings_on_knots(knots_by_axis(space), "LRsplines", lrsplines_tolerance_exponent);
  if (auto fine = warnings_on_rounded_points(knots_by_axis(space));
      !fine.empty() && points.get_rounded(false))
    warnings.push_back(std::move(fine.front()));
  if (points.is_rational()) {
    warnings.push_back(fmt::format("LRsplines does not divide a rational {} by its last coordinate",
                                   Shapes<S::axes>::map_name));
  }
  return warnings;
}

}  // namespace

template <AnySpace S>
Warnings write_lr(std::ostream& out, const S& space, const std::optional<ControlPoints>& control,
                  const Manner& manner) {
  constexpr std::size_t axes = S::axes;
  const WrittenPoints points(space, control);
  const auto walls = overlapping_walls(space.mesh());
  const SupportIndex<axes> support_index(space, Workers(one_thread));
  const auto& grid = support_index.grid();
  const auto texts =
      per_axis<axes>([&](Axis axis) { return spell_knots(grid.ticks(axis).values()); });

  const auto order = [&](Axis axis) { return std::to_string(space.mesh().degree()[axis] + 1); };
  out << (axes == 2 ? "# LRSPLINE SURFACE\n" : "# LRSPLINE VOLUME\n")
      << notes_text(space.mesh().start(), manner) << (axes == 2 ? "#\tp1\tp2" : "#\tp1\tp2\tp3")
      << "\tNbasis\tNline\tNel\tdim\trat\n"
      << fmt::format("\t{}\t{}\t{}\t{}\t{}\t{:d}\n", nd::joined_text<axes>("\t", order),
                     support_index.function_count(), walls.size(), grid.boxes().size(),
                     points.width(), points.is_rational())
      << "# Basis functions:\n";
  std::string row;
  for (Index i = 0; i < support_index.function_count(); ++i) {
    row.assign(std::to_string(i)).push_back(':');
    for (const Axis axis : all_axes<axes>) {
      row += axis == Axis::x ? " [" : " x [";
      for (const Tick knot : support_index.knots(i, axis))
        row.append(texts[axis][knot]).push_back(' ');
      row += ']';
    }
    for (const Rational& coordinate : points[i]) row.append(" ").append(decimal_text(coordinate));
    out << row.append(" (").append(decimal_text(support_index.table().weight(i))).append(")\n");
  }
  out << fmt::format("# Mesh {}s:\n", Shapes<axes>::wall_name);
  for (const auto& wall : walls) {
    const auto span = [&](Axis axis) {
      const auto [low, high] = grid.ticks(axis).of(wall.extent()[axis]);
      if (axes == 2 && axis == wall.axis) return texts[axis][low];
      return fmt::format("[{}, {}]", texts[axis][low], texts[axis][high]);
    };
    out << fmt::format("{} ({})\n", nd::joined_text<axes>(" x ", span), wall.multiplicity);
  }
  out << "# Elements:\n";
  for (Index i = 0; i < grid.boxes().size(); ++i) {
    const auto corner = [&](Side side) {
      return nd::joined_text<axes>(
          ", ", [&](Axis axis) { return texts[axis][grid.boxes()[i][axis][side]]; });
    };
    row =
        fmt::format("{} [{}] : ({}) x ({})    {{", i, axes, corner(Side::low), corner(Side::high));
    for (const Index function : support_index.functions_on(i))
      row.append(row.back() == '{' ? "" : ", ").append(std::to_string(function));
    out << row.append("}\n");
  }

  return warnings_on_reading(space, points);
}

template Warnings write_lr(std::ostream&, const Space&, const std::optional<ControlPoints>&,
                           const Manner&);
template Warnings write_lr(std::ostream&, const volumes::Space&,
                           const std::optional<ControlPoints>&, const Manner&);

}  // namespace eglr
