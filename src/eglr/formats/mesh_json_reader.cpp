#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/patch_list.hpp"
#include "eglr/formats/start_json.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
void allow_axes_and(std::string_view key, const JsonValue& record) {
  if constexpr (Axes == 2) {
    record.allow_keys({"x", "y", key});
  } else {
    record.allow_keys({"x", "y", "z", key});
  }
}

template <std::size_t Axes>
BasicFunction<Axes> function_from(const JsonValue& record) {
  allow_axes_and<Axes>("weight", record);
  const auto weight = record.find("weight");
  BasicFunction<Axes> function{{}, weight ? weight->rational() : 1};
  for (const Axis axis : all_axes<Axes>)
    function.spline[axis] = record.member(key_of(axis)).knots();
  return function;
}

Coordinates coordinates_from(const JsonValue& list) {
  Coordinates point;
  for (const JsonValue& coordinate : list.elements()) point.push_back(coordinate.rational());
  return point;
}

/// Whether the file has this list. Its records were taken, so only its form is left to check.
bool has_list(const JsonValue& root, std::string_view key) {
  const auto list = root.find(key);
  return list && list->elements().empty();
}

}  // namespace

template <std::size_t Axes>
WallOf<Axes> wall_from(const JsonValue& record) {
  allow_axes_and<Axes>("multiplicity", record);
  const auto members = per_axis<Axes>([&](Axis axis) { return record.member(key_of(axis)); });
  const auto is_flat = [&](Axis axis) { return !members[axis].is_array(); };
  if (std::ranges::count_if(all_axes<Axes>, is_flat) != 1) {
    record.refuse(
        Axes == 2
            ? R"(a line has one of "x" and "y" as a number and the other as [from, to])"
            : R"(a rectangle has one of "x", "y" and "z" as a number and the others as [from, to])");
  }
  const Axis axis = *std::ranges::find_if(all_axes<Axes>, is_flat);
  const Coordinate at = members[axis].coordinate();
  const auto region = per_axis<Axes>(
      [&](Axis each) { return each == axis ? Interval() : members[each].interval(); });
  const auto multiplicity = record.find("multiplicity");
  return Shapes<Axes>::wall(axis, at, region, multiplicity ? multiplicity->integer() : 1);
}

template <std::size_t Axes>
template <class Record>
template <class Check>
void BasicMeshJsonReader<Axes>::Listed<Record>::check_each(const Check& check) const {
  for (std::size_t i = 0; i < records.size(); ++i) {
    try {
      check(records[i]);
    } catch (const InputError&) {
      rethrow_at(fmt::format("line {}, {}[{}]", lines[i], key, i));
    }
  }
}

template <std::size_t Axes>
bool BasicMeshJsonReader<Axes>::take(const std::string& key, const JsonValue& offered) {
  const JsonValue record = offered.remembering(spellings_);
  const auto take_into = [&](auto& list, const auto& read) {
    if (key != list.key) return false;
    list.records.push_back(std::invoke(read, record));
    list.lines.push_back(record.line());
    return true;
  };
  const auto numbered_box = [&](const JsonValue& value) {
    const auto box = value.box_on<Axes>();
    return per_axis<Axes>([&](Axis axis) {
      return TickInterval{edges_[axis].number_of(box[axis].low),
                          edges_[axis].number_of(box[axis].high)};
    });
  };
  if (key == functions_.key) take_function(record);
  return key == functions_.key || take_into(boxes_, numbered_box) ||
         take_into(walls_, wall_from<Axes>) || take_into(points_, coordinates_from);
}

// The degree may come later in the file, so a function of the wrong one is refused only at the end.
template <std::size_t Axes>
void BasicMeshJsonReader<Axes>::take_function(const JsonValue& record) {
  const auto function = function_from<Axes>(record);
  if (misfit_) return;
  functions_.records.push_back(static_cast<Tick>(functions_.records.size()));
  functions_.lines.push_back(record.line());
  try {
    table_.add(function);
  } catch (const InputError&) {
    misfit_ = function.spline;
  }
}

template <std::size_t Axes>
BasicContents<Axes> BasicMeshJsonReader<Axes>::finish(const JsonValue& root, const Limits& limits) {
  spellings_ = {};
  root.require_format("eglr-mesh", newest_mesh_version);
  root.allow_keys({"format", "version", "degree", "variant", "grader", "start", "boxes", walls_.key,
                   "functions", "control_points", "rational", "comment", "$schema"});
  const auto degree = root.member("degree").degree_on<Axes>();
  if (!has_list(root, walls_.key)) root.refuse("the key \"" + walls_.key + "\" is missing");
  walls_.check_each([&](const WallOf<Axes>& wall) { require_valid(wall, degree); });
  auto mesh = root.member(walls_.key).blame([&] {
    return mesh_within(limits, degree, std::move(walls_.records));
  });
  limits.require_boxes(mesh.box_count(limits.max_boxes));
  if (has_list(root, "boxes")) require_boxes_of(mesh, root.member("boxes"));
  if (const auto start = root.find("start")) {
    start->allow_keys({"knots"});
    const auto knots = start_from(start->member("knots"), degree);
    start->blame([&] { mesh.set_start(knots); });
  }
  Manner manner;
  if (const auto variant = root.find("variant")) manner.variant = variant->named<Variant>();
  if (const auto grader = root.find("grader")) manner.grader = grader->named<Grader>();

  BasicFunctionTable<Axes> table = functions_on(mesh);
  const std::vector<Tick> order = sort_rows(table);
  auto space = has_list(root, "functions")
                   ? SpaceOf<Axes>::of_table(std::move(mesh), std::move(table))
                   : SpaceOf<Axes>(std::move(mesh));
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

template <std::size_t Axes>
BasicFunctionTable<Axes> BasicMeshJsonReader<Axes>::functions_on(const MeshOf<Axes>& mesh) {
  BasicFunctionTable<Axes> table = std::move(table_).finish(mesh.degree());
  const bool all_fit =
      table.size() > 0 && table.degree == mesh.degree() && on_every_axis<Axes>([&](Axis axis) {
        const Knots& values = table.coordinates[axis];
        return contains(mesh.domain()[axis], Interval{values.front(), values.back()});
      });
  const auto knots_rise = [&](Tick row) {
    return on_every_axis<Axes>([&](Axis axis) {
      const auto knots = table.knots(row, axis);
      return std::ranges::is_sorted(knots) && knots.front() != knots.back();
    });
  };
  functions_.check_each([&](Tick row) {
    // Ticks tell quickly that there is no fault, and coordinates what it is.
    if (all_fit && row < table.size() && knots_rise(row)) return;
    nd::require_valid(row < table.size() ? table.spline(row) : misfit_.value(), mesh.degree(),
                      mesh.domain());
  });
  return table;
}

template <std::size_t Axes>
void BasicMeshJsonReader<Axes>::require_boxes_of(const MeshOf<Axes>& mesh,
                                                 const JsonValue& list) const {
  const auto ticks = mesh.ticks();
  const auto boxes = mesh.boxes_in(ticks);
  std::vector<bool> is_listed(boxes.size());
  auto next = boxes.begin();
  boxes_.check_each([&](const nd::TickBox<Axes>& numbers) {
    const auto box = per_axis<Axes>([&](Axis axis) {
      return Interval{edges_[axis].values()[numbers[axis].low],
                      edges_[axis].values()[numbers[axis].high]};
    });
    const auto wanted = nd::ticks_of(box, ticks);
    auto found = next;
    // In our own files they come in order.
    if (wanted && (found == boxes.end() || *found != wanted))
      found = std::ranges::lower_bound(boxes, *wanted);
    if (found == boxes.end() || *found != wanted) {
      throw InputError(to_string(box) + " is not a box that the " + walls_.key + " make");
    }
    const auto position = static_cast<std::size_t>(found - boxes.begin());
    if (is_listed[position]) throw InputError(to_string(box) + " is listed twice");
    is_listed[position] = true;
    next = found + 1;
  });
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (is_listed[i]) continue;
    list.refuse(fmt::format("the {} make the box {}, which is missing", walls_.key,
                            to_string(nd::value_of(boxes[i], ticks))));
  }
}

template Meshline wall_from<2>(const JsonValue&);
template class BasicMeshJsonReader<2>;
template class BasicMeshJsonReader<3>;

}  // namespace eglr
