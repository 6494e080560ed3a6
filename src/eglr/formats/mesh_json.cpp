#include "eglr/formats/mesh_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <ranges>
#include <tuple>
#include <utility>

#include "eglr/numbers/decimal.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

constexpr int mesh_version = 1;

Meshline line_from(const JsonValue& record) {
  record.allow_keys({"x", "y", "multiplicity"});
  const PerAxis<JsonValue> members{record.member("x"), record.member("y")};
  if (members.x.is_array() == members.y.is_array()) {
    record.refuse(R"(a line has one of "x" and "y" as a number and the other as [from, to])");
  }
  const Axis axis = members.y.is_array() ? Axis::x : Axis::y;
  const auto multiplicity = record.find("multiplicity");
  return {axis, members[axis].coordinate(), members[other(axis)].interval(),
          multiplicity ? multiplicity->integer() : 1};
}

Knots knots_from(const JsonValue& list) {
  const std::vector<JsonValue> elements = list.elements();
  Knots knots;
  knots.reserve(elements.size());
  for (const JsonValue& knot : elements) knots.push_back(knot.coordinate());
  return knots;
}

Function function_from(const JsonValue& record) {
  record.allow_keys({"x", "y", "weight"});
  const auto weight = record.find("weight");
  Function function{{}, weight ? weight->rational() : 1};
  function.spline.x = knots_from(record.member("x"));
  function.spline.y = knots_from(record.member("y"));
  return function;
}

Coordinates coordinates_from(const JsonValue& list) {
  Coordinates point;
  for (const JsonValue& coordinate : list.elements()) point.push_back(coordinate.rational());
  return point;
}

/// Other programs have no way to leave control points out, so the identity map stands for none.
bool is_rounded_identity(const ControlPoints& control, const Space& space) {
  if (control.is_rational || control.width() != 2) return false;
  const Box& domain = space.mesh().domain();
  const Rational round_off =
      std::max({-domain.x.low, domain.x.high, -domain.y.low, domain.y.high}) * power_of_ten(-13);
  return std::ranges::equal(
      control.points, identity_map(space).points, [&](const Coordinates& a, const Coordinates& b) {
        return std::max(absolute(a[0] - b[0]), absolute(a[1] - b[1])) <= round_off;
      });
}

/// Whether the file has this list. Its records were taken, so only its form is left to check.
bool has_list(const JsonValue& root, std::string_view key) {
  const auto list = root.find(key);
  return list && list->elements().empty();
}

}  // namespace

void write_mesh_json(std::ostream& out, const Space& space,
                     const std::optional<ControlPoints>& control) {
  if (control) require_valid(*control, space);
  const auto spell = [](const auto& record) { return to_json(record); };
  out << fmt::format(R"({{"format": "eglr-mesh", "version": {}, "degree": {})", mesh_version,
                     to_json(space.mesh().degree()));
  const PerAxis<Ticks> ticks = space.mesh().ticks();
  write_json_records(out, "boxes", space.mesh().boxes_in(ticks),
                     [&](const TickBox& box) { return to_json(value_of(box, ticks)); });
  write_json_records(out, "lines", space.mesh().lines(), spell);
  const FunctionList& functions = space.function_list();
  write_json_records(out, "functions", std::views::iota(std::size_t{0}, functions.size()),
                     [&](std::size_t i) { return to_json(functions[i]); });
  if (control && !is_rounded_identity(*control, space)) {
    if (control->is_rational) out << ",\n \"rational\": true";
    write_json_records(out, "control_points", control->points, spell);
  }
  out << "}\n";
}

template <class Record>
template <class Check>
void MeshJsonReader::Listed<Record>::check_each(const Check& check) const {
  for (std::size_t i = 0; i < records.size(); ++i) {
    try {
      check(records[i]);
    } catch (const InputError&) {
      rethrow_at(fmt::format("line {}, {}[{}]", lines[i], key, i));
    }
  }
}

bool MeshJsonReader::take(const std::string& key, const JsonValue& record) {
  const auto take_into = [&](auto& list, const auto& read) {
    if (key != list.key) return false;
    list.records.push_back(std::invoke(read, record));
    list.lines.push_back(record.line());
    return true;
  };
  return take_into(boxes_, &JsonValue::box) || take_into(lines_, line_from) ||
         take_into(functions_, function_from) || take_into(points_, coordinates_from);
}

Contents MeshJsonReader::finish(const JsonValue& root, const Limits& limits) {
  root.require_format("eglr-mesh", mesh_version);
  root.allow_keys({"format", "version", "degree", "boxes", "lines", "functions", "control_points",
                   "rational", "comment", "$schema"});
  const Degree degree = root.member("degree").degree();
  if (!has_list(root, "lines")) root.refuse(R"(the key "lines" is missing)");

  lines_.check_each([&](const Meshline& line) { require_valid(line, degree); });
  Mesh mesh = root.member("lines").blame([&] { return Mesh(degree, std::move(lines_.records)); });
  limits.require_boxes(mesh.box_count(limits.max_boxes));
  if (has_list(root, "boxes")) require_boxes_of(mesh, root.member("boxes"));

  functions_.check_each([&](const Function& function) { require_valid(function.spline, mesh); });
  std::optional<ControlPoints> control;
  if (has_list(root, "control_points")) control = sorted_points(root);
  Space space = has_list(root, "functions") ? Space(std::move(mesh), std::move(functions_.records))
                                            : Space(std::move(mesh));
  if (control) root.member("control_points").blame([&] { require_valid(*control, space); });
  return {std::move(space), std::move(control)};
}

/// The points follow the file's functions, which the space will sort.
ControlPoints MeshJsonReader::sorted_points(const JsonValue& root) {
  const auto rational = root.find("rational");
  ControlPoints control{std::move(points_.records), rational && rational->boolean()};
  if (control.points.size() != functions_.records.size()) return control;
  std::vector<std::size_t> order(control.points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
    return std::tie(functions_.records[a], a) < std::tie(functions_.records[b], b);
  });
  std::vector<Coordinates> listed = std::exchange(control.points, {});
  for (const std::size_t i : order) control.points.push_back(std::move(listed[i]));
  return control;
}

void MeshJsonReader::require_boxes_of(const Mesh& mesh, const JsonValue& list) const {
  const PerAxis<Ticks> ticks = mesh.ticks();
  const std::vector<TickBox> boxes = mesh.boxes_in(ticks);
  std::vector<bool> is_listed(boxes.size());
  boxes_.check_each([&](const Box& box) {
    const std::optional<TickBox> wanted = ticks_of(box, ticks);
    const auto found = wanted ? std::ranges::lower_bound(boxes, *wanted) : boxes.end();
    if (found == boxes.end() || *found != wanted) {
      throw InputError(to_string(box) + " is not a box that the lines make");
    }
    const auto position = static_cast<std::size_t>(found - boxes.begin());
    if (is_listed[position]) throw InputError(to_string(box) + " is listed twice");
    is_listed[position] = true;
  });
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (is_listed[i]) continue;
    list.refuse(fmt::format("the lines make the box {}, which is missing",
                            to_string(value_of(boxes[i], ticks))));
  }
}

}  // namespace eglr
