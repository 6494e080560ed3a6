#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/spelt_knots.hpp"
#include "eglr/formats/start_json.hpp"
#include "eglr/numbers/decimal.hpp"

namespace eglr {

namespace {

/// Other programs have no way to leave control points out, so the identity map stands for none.
template <AnySpace S>
bool is_identity(const ControlPoints& control, const S& space) {
  if (control.is_rational || control.width() != S::axes) return false;
  Coordinates round_off(S::axes);
  for (const Axis axis : all_axes<S::axes>) {
    const Interval& span = space.mesh().domain()[axis];
    if (!control.is_rounded) break;
    round_off[static_cast<std::size_t>(axis)] = std::min(
        std::max(-span.low, span.high) * power_of_ten(-13), span.length() * power_of_ten(-9));
  }
  const ControlPoints identity = identity_map(space);
  for (std::size_t i = 0; i < identity.points.size(); ++i) {
    for (std::size_t k = 0; k < S::axes; ++k) {
      if (absolute(control.points[i][k] - identity.points[i][k]) > round_off[k]) return false;
    }
  }
  return true;
}

template <class AnyMesh>
void write_boxes(std::ostream& out, const AnyMesh& mesh) {
  const auto ticks = mesh.ticks();
  const SpeltKnots texts(ticks);
  write_json_records(out, "boxes", mesh.boxes_in(ticks),
                     [&](const auto& box) { return texts.box(box); });
}

template <std::size_t Axes>
void write_functions(std::ostream& out, const BasicFunctionTable<Axes>& table) {
  const SpeltKnots texts(table.coordinates);
  write_json_records(out, "functions", std::views::iota(std::size_t{0}, table.size()),
                     [&](std::size_t i) { return texts.function(table, i).text(); });
}

}  // namespace

template <AnySpace S>
int version_for(const S& space, const Manner& manner) {
  return fits_version_1(space) && !space.mesh().start() && manner == Manner() ? 1
                                                                              : newest_mesh_version;
}

template <AnySpace S>
void write_mesh_json(std::ostream& out, const S& space, const std::optional<ControlPoints>& control,
                     const Manner& manner) {
  if (control) require_valid(*control, space);
  const auto& mesh = space.mesh();
  JsonObject head;
  head.add("format", "eglr-mesh")
      .add("version", version_for(space, manner))
      .add("degree", mesh.degree());
  if (manner.variant) head.add("variant", name_of(*manner.variant));
  if (manner.grader) head.add("grader", name_of(*manner.grader));
  if (mesh.start()) head.new_line().add("start", spell_start(*mesh.start()));
  out << head.opening();
  const auto spell = [](const auto& record) { return to_json(record); };
  write_boxes(out, mesh);
  write_json_records(out, std::string(Shapes<S::axes>::wall_name) + 's',
                     Shapes<S::axes>::walls(mesh), spell);
  write_functions(out, space.table());
  if (control && !is_identity(*control, space)) {
    if (control->is_rational) out << ",\n \"rational\": true";
    write_json_records(out, "control_points", control->points, spell);
  }
  out << "}\n";
}

template int version_for(const Space&, const Manner&);
template void write_mesh_json(std::ostream&, const Space&, const std::optional<ControlPoints>&,
                              const Manner&);
template int version_for(const volumes::Space&, const Manner&);
template void write_mesh_json(std::ostream&, const volumes::Space&,
                              const std::optional<ControlPoints>&, const Manner&);

}  // namespace eglr
