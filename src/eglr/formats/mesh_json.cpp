#include "eglr/formats/mesh_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

#include "eglr/formats/start_json.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

constexpr int newest_mesh_version = 2;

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
bool is_identity(const ControlPoints& control, const Space& space) {
  if (control.is_rational || control.width() != 2) return false;
  PerAxis<Rational> round_off;
  for (const Axis axis : both_axes) {
    const Interval& span = space.mesh().domain()[axis];
    if (!control.is_rounded) break;
    round_off[axis] = std::min(std::max(-span.low, span.high) * power_of_ten(-13),
                               span.length() * power_of_ten(-9));
  }
  return std::ranges::equal(
      control.points, identity_map(space).points, [&](const Coordinates& a, const Coordinates& b) {
        return absolute(a[0] - b[0]) <= round_off.x && absolute(a[1] - b[1]) <= round_off.y;
      });
}

/// Each coordinate is written many times, and spelt once.
class Spellings {
 public:
  explicit Spellings(const std::vector<Coordinate>& values) {
    texts_.reserve(values.size());
    for (const Coordinate& value : values) texts_.push_back(to_json(value));
  }

  const std::string& operator()(Tick tick) const { return texts_[tick]; }

 private:
  std::vector<std::string> texts_;
};

void write_boxes(std::ostream& out, const Mesh& mesh) {
  const PerAxis<Ticks> ticks = mesh.ticks();
  const Spellings x(ticks.x.values());
  const Spellings y(ticks.y.values());
  write_json_records(out, "boxes", mesh.boxes_in(ticks), [&](const TickBox& box) {
    return fmt::format("[{}, {}, {}, {}]", x(box.x.low), x(box.x.high), y(box.y.low),
                       y(box.y.high));
  });
}

void write_functions(std::ostream& out, const FunctionTable& table) {
  const Spellings x(table.coordinates.x);
  const Spellings y(table.coordinates.y);
  write_json_records(out, "functions", std::views::iota(std::size_t{0}, table.size()),
                     [&](std::size_t i) {
                       return JsonObject()
                           .add_json("x", json_list(table.knots(i, Axis::x), x))
                           .add_json("y", json_list(table.knots(i, Axis::y), y))
                           .add("weight", table.weight(i))
                           .text();
                     });
}

/// Whether the file has this list. Its records were taken, so only its form is left to check.
bool has_list(const JsonValue& root, std::string_view key) {
  const auto list = root.find(key);
  return list && list->elements().empty();
}

}  // namespace

int version_for(const Space& space, const Manner& manner) {
  const Mesh& mesh = space.mesh();
  const bool is_dyadic = std::ranges::all_of(both_axes, [&](Axis axis) {
    return std::ranges::all_of(mesh.tracks(axis) | std::views::keys, &Coordinate::is_dyadic) &&
           std::ranges::all_of(space.table().coordinates[axis], &Coordinate::is_dyadic);
  });
  const bool fits_first =
      is_dyadic && fits_version_1(mesh.degree()) && !mesh.start() && manner == Manner();
  return fits_first ? 1 : newest_mesh_version;
}

void write_mesh_json(std::ostream& out, const Space& space,
                     const std::optional<ControlPoints>& control, const Manner& manner) {
  if (control) require_valid(*control, space);
  const Mesh& mesh = space.mesh();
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
  write_json_records(out, "lines", mesh.lines(), spell);
  write_functions(out, space.table());
  if (control && !is_identity(*control, space)) {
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
  const auto numbered_box = [&](const JsonValue& value) {
    const auto [x, y] = value.box();
    return TickBox{{edges_.x.number_of(x.low), edges_.x.number_of(x.high)},
                   {edges_.y.number_of(y.low), edges_.y.number_of(y.high)}};
  };
  if (key == functions_.key) take_function(record);
  return key == functions_.key || take_into(boxes_, numbered_box) || take_into(lines_, line_from) ||
         take_into(points_, coordinates_from);
}

// The degree may come later in the file, so a function of the wrong one is refused only at the end.
void MeshJsonReader::take_function(const JsonValue& record) {
  const Function function = function_from(record);
  if (misfit_) return;
  functions_.records.push_back(static_cast<Tick>(functions_.records.size()));
  functions_.lines.push_back(record.line());
  try {
    table_.add(function);
  } catch (const InputError&) {
    misfit_ = function.spline;
  }
}

Contents MeshJsonReader::finish(const JsonValue& root, const Limits& limits) {
  root.require_format("eglr-mesh", newest_mesh_version);
  root.allow_keys({"format", "version", "degree", "variant", "grader", "start", "boxes", "lines",
                   "functions", "control_points", "rational", "comment", "$schema"});
  const Degree degree = root.member("degree").degree();
  if (!has_list(root, "lines")) root.refuse(R"(the key "lines" is missing)");
  lines_.check_each([&](const Meshline& line) { require_valid(line, degree); });
  Mesh mesh = root.member("lines").blame([&] { return Mesh(degree, std::move(lines_.records)); });
  limits.require_boxes(mesh.box_count(limits.max_boxes));
  if (has_list(root, "boxes")) require_boxes_of(mesh, root.member("boxes"));
  if (const auto start = root.find("start")) {
    start->allow_keys({"knots"});
    const Start knots = start_from(start->member("knots"), degree);
    start->blame([&] { mesh.set_start(knots); });
  }
  Manner manner;
  if (const auto variant = root.find("variant")) manner.variant = variant->named<Variant>();
  if (const auto grader = root.find("grader")) manner.grader = grader->named<Grader>();

  FunctionTable table = functions_on(mesh);
  const std::vector<Tick> order = sort_rows(table);
  Space space = has_list(root, "functions") ? Space::of_table(std::move(mesh), std::move(table))
                                            : Space(std::move(mesh));
  if (!has_list(root, "control_points")) return {.document = std::move(space), .manner = manner};
  const auto rational = root.find("rational");
  ControlPoints control{std::move(points_.records), rational && rational->boolean()};
  if (control.points.size() == order.size()) {
    std::vector<Coordinates> listed = std::exchange(control.points, {});
    for (const Tick i : order) control.points.push_back(std::move(listed[i]));
  }
  root.member("control_points").blame([&] { require_valid(control, space); });
  return {.document = std::move(space), .control_points = std::move(control), .manner = manner};
}

FunctionTable MeshJsonReader::functions_on(const Mesh& mesh) {
  FunctionTable table = std::move(table_).finish(mesh.degree());
  functions_.check_each([&](Tick row) {
    require_valid(row < table.size() ? table.spline(row) : misfit_.value(), mesh);
  });
  return table;
}

void MeshJsonReader::require_boxes_of(const Mesh& mesh, const JsonValue& list) const {
  const PerAxis<Ticks> ticks = mesh.ticks();
  const std::vector<TickBox> boxes = mesh.boxes_in(ticks);
  std::vector<bool> is_listed(boxes.size());
  boxes_.check_each([&](const TickBox& numbers) {
    const Box box{{edges_.x.values()[numbers.x.low], edges_.x.values()[numbers.x.high]},
                  {edges_.y.values()[numbers.y.low], edges_.y.values()[numbers.y.high]}};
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
