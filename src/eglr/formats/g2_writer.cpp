#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/knot_recovery.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/formats/tensor_spline.hpp"
#include "eglr/formats/written_points.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

// GoTools' default, which parts of it use whatever a file says.
constexpr int gotools_tolerance_exponent = -8;

/// The pairs (index, multiplicity) that cover one knot's line from end to end.
std::string pieces_text(const Mesh& mesh, Axis axis, const Coordinate& at, const Ticks& along) {
  std::map<std::size_t, int> from{{0, 0}};
  for (const Meshline& line : mesh.lines_meeting(axis, at, mesh.domain()[other(axis)])) {
    from[along.of(line.span.low)] = line.multiplicity;
    from[along.of(line.span.high)] = 0;
  }
  from.erase(along.count() - 1);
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

/// What a reader, who has only the boxes to go by, would not find again.
Warnings warnings_on_loss(const Mesh& mesh, const Manner& manner) {
  if (!mesh.start() && manner == Manner()) return {};
  Mesh read = Mesh::of_tracks(mesh.degree(), {mesh.tracks(Axis::x), mesh.tracks(Axis::y)});
  if (const auto start = infer_start(read)) read.set_start(*start);
  const Settings found = settings_of(read);
  std::vector<std::string_view> lost;
  if (mesh.start() && read.start() != mesh.start()) lost.emplace_back("start");
  if (manner.variant.value_or(found.variant) != found.variant) lost.emplace_back("variant");
  if (manner.grader.value_or(found.grader) != found.grader) lost.emplace_back("grader");
  if (lost.empty()) return {};
  return {
      fmt::format("a .g2 file does not record this mesh's {}, so eglr may refine or judge it "
                  "otherwise; .lr and .json files do",
                  fmt::join(lost, " and "))};
}

template <AnySpace S>
Warnings write_tensor(std::ostream& out, const S& space,
                      const std::optional<ControlPoints>& control) {
  constexpr std::size_t axes = S::axes;
  const auto& mesh = space.mesh();
  const auto ticks = mesh.ticks();
  const auto knots = per_axis<axes>([&](Axis axis) {
    Knots full;
    for (const Coordinate& at : ticks[axis].values())
      full.insert(full.end(),
                  static_cast<std::size_t>(Shapes<axes>::multiplicity(
                      mesh, Shapes<axes>::wall(axis, at, mesh.domain()))),
                  at);
    return full;
  });
  if (space != tensor_space(mesh.degree(), knots)) {
    throw InputError(
        axes == 2
            ? "this surface is refined locally, so it is no tensor spline"
            : "a .g2 file holds only tensor volumes, and this one is refined locally; write .lr or "
              ".json");
  }
  const WrittenPoints points(space, control);
  out << fmt::format("{} 1 0 0\n{} {:d}\n", g2_tensor_class<axes>,
                     points.width() - (points.is_rational() ? 1 : 0), points.is_rational());
  PerAxis<std::size_t, axes> counts;
  for (const Axis axis : all_axes<axes>) {
    const std::size_t order = space.table().knot_count(axis) - 1;
    const std::vector<std::string> texts = spell_knots(ticks[axis].values());
    counts[axis] = knots[axis].size() - order;
    out << fmt::format("{} {}\n", counts[axis], order);
    for (const Coordinate& knot : knots[axis]) out << texts[ticks[axis].of(knot)] << ' ';
    out << '\n';
  }
  nd::for_each_index_from_x(counts, [&](const auto& index) {
    std::size_t function = 0;
    for (const Axis axis : all_axes<axes>) function = (function * counts[axis]) + index[axis];
    for (const Rational& coordinate : points[function]) out << decimal_text(coordinate) << ' ';
    out << '\n';
  });
  return warnings_on_knots(knots_by_axis(space), "GoTools", gotools_tolerance_exponent);
}

}  // namespace

Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control) {
  return write_g2(out, space, control, {});
}

Warnings write_g2(std::ostream& out, const Space& space,
                  const std::optional<ControlPoints>& control, const Manner& manner) {
  const WrittenPoints points(space, control);
  const FunctionTable& table = space.table();
  for (std::size_t i = 0; points.is_rational() && i < table.size(); ++i) {
    if (points[i].back() == 0) {
      throw InputError(fmt::format("a .g2 file cannot hold the rational weight 0, which {} has",
                                   to_string(table.spline(i))));
    }
  }
  const PerAxis<Ticks> ticks = space.mesh().ticks(table.coordinates);

  out << fmt::format("{} 1 0 0\n{:d} 1e{:03}\n", g2_surface_class, points.is_rational(),
                     gotools_tolerance_exponent);
  for (const Axis axis : both_axes) {
    out << fmt::format("{} {}\n", ticks[axis].count(),
                       fmt::join(spell_knots(ticks[axis].values()), " "));
  }
  for (const Axis axis : both_axes) {
    out << fmt::format("\n{}\n", ticks[axis].count());
    for (const Coordinate& knot : ticks[axis].values()) {
      out << pieces_text(space.mesh(), axis, knot, ticks[other(axis)]);
    }
  }
  out << fmt::format("\n{}\n", table.size());
  const PerAxis<std::vector<Tick>> places{ticks_for(table.coordinates.x, ticks.x),
                                          ticks_for(table.coordinates.y, ticks.y)};
  for (std::size_t i = 0, count = table.size(); i < count; ++i) {
    std::string text = '\n' + coefficients_text(points[i], table.weight(i), points.is_rational());
    for (const Axis axis : both_axes) {
      text += std::to_string(table.knot_count(axis));
      for (const Tick knot : table.knots(i, axis)) text += ' ' + std::to_string(places[axis][knot]);
      text += '\n';
    }
    out << text;
  }
  Warnings warnings =
      warnings_on_knots(knots_by_axis(space), "GoTools", gotools_tolerance_exponent);
  if (auto fine = warnings_on_rounded_points(knots_by_axis(space));
      !fine.empty() && points.get_rounded(true))
    warnings.push_back(std::move(fine.front()));
  std::ranges::move(warnings_on_loss(space.mesh(), manner), std::back_inserter(warnings));
  return warnings;
}

Warnings write_g2(std::ostream& out, const volumes::Space& space,
                  const std::optional<ControlPoints>& control, const Manner& /*manner*/) {
  return write_tensor(out, space, control);
}

template <std::size_t Axes>
Warnings write_tensor_g2(std::ostream& out, const BasicModel<Axes>& model) {
  return write_tensor(out, model.space, model.control_points);
}

template Warnings write_tensor_g2(std::ostream&, const Model&);
template Warnings write_tensor_g2(std::ostream&, const volumes::Model&);

}  // namespace eglr
