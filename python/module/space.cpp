#include "eglr/lr/any_axes.hpp"
#include "eglr/numerics.hpp"
#include "eglr/text/json_text.hpp"
#include "python/module/module.hpp"

namespace eglr::python {

namespace {

template <class Number>
Texts texts_of(const std::vector<Number>& numbers) {
  Texts texts;
  texts.reserve(numbers.size());
  for (const Number& number : numbers) texts.push_back(number.to_string());
  return texts;
}

/// Boxes or functions: each axis's coordinates, and the positions in those, row after row.
struct TickTable {
  std::vector<Texts> coordinates;
  std::vector<Tick> ticks;

  [[nodiscard]] py::tuple for_python() const {
    return py::make_tuple(coordinates, array_of<Tick>(ticks));
  }
};

template <class AnyMesh>
TickTable box_table(const AnyMesh& mesh) {
  TickTable table;
  const auto ticks = mesh.ticks();
  for (const Axis axis : all_axes<AnyMesh::axes>)
    table.coordinates.push_back(texts_of(ticks[axis].values()));
  for (const auto& box : mesh.boxes_in(ticks)) {
    for (const Axis axis : all_axes<AnyMesh::axes>)
      table.ticks.insert(table.ticks.end(), {box[axis].low, box[axis].high});
  }
  return table;
}

py::tuple boxes(const HeldModel& held) {
  return on_model(held, [](const auto& model,
                           const Checkpoint&) { return box_table(model.space.mesh()); })
      .for_python();
}

py::tuple functions(const HeldModel& held) {
  const auto listed = [](const auto& model) {
    TickTable table{{}, model.space.table().table};
    for (const Knots& knots : nd::listed(model.space.table().coordinates))
      table.coordinates.push_back(texts_of(knots));
    return py::make_tuple(table.for_python(), texts_of(model.space.table().weights));
  };
  return std::visit(listed, *held.model);
}

const std::optional<ControlPoints>& control_of(const HeldModel& held) {
  return std::visit([](const auto& model) -> const auto& { return model.control_points; },
                    *held.model);
}

py::object control_points(const HeldModel& held) {
  const auto& control = control_of(held);
  if (!control) return py::none();
  const RealMap map = RealMap::of(*control);
  return py::make_tuple(array_of<double>(map.points), map.is_rational);
}

HeldModel with_map(const HeldModel& held, const Doubles& points, std::size_t width,
                   bool is_rational) {
  return on_model(held, [numbers = copy_of(points), width, is_rational](auto model,
                                                                        const Checkpoint&) {
    ControlPoints& control =
        model.control_points.emplace(ControlPoints{.is_rational = is_rational, .is_rounded = true});
    for (const double number : numbers) {
      if (control.points.empty() || control.points.back().size() == width)
        control.points.emplace_back();
      control.points.back().push_back(decimal_of(number));
    }
    require_valid(control, model.space);
    return hold(std::move(model));
  });
}

std::vector<Texts> exact_map(const HeldModel& held) {
  std::vector<Texts> rows;
  if (const auto& control = control_of(held)) {
    for (const Coordinates& point : control->points) rows.push_back(texts_of(point));
  }
  return rows;
}

/// An axis, a number as a file wrote it, and the knot that it stands for.
using KnotSpelling = std::tuple<std::size_t, std::string, std::string>;

std::vector<KnotSpelling> spellings(const HeldModel& held) {
  std::vector<KnotSpelling> list;
  std::visit(
      [&]<std::size_t Axes>(const BasicModel<Axes>& model) {
        for (const Axis axis : all_axes<Axes>) {
          for (const auto& [written, knot] : model.rounded.by_written_value[axis])
            list.emplace_back(static_cast<std::size_t>(axis), written.to_string(),
                              knot.to_string());
        }
      },
      *held.model);
  return list;
}

/// Puts back what a JSON file leaves out: an identity map, and the spellings of knots.
HeldModel restored(const HeldModel& held, const std::vector<Texts>& map,
                   const std::vector<KnotSpelling>& knots) {
  return on_model(held, [=]<std::size_t Axes>(BasicModel<Axes> model, const Checkpoint&) {
    if (!map.empty()) {
      ControlPoints& control = model.control_points.emplace(ControlPoints{.is_rounded = true});
      for (const Texts& row : map) {
        Coordinates& point = control.points.emplace_back();
        for (const std::string& text : row) point.push_back(Rational::parse(text));
      }
      require_valid(control, model.space);
    }
    for (const auto& [axis, written, knot] : knots) {
      model.rounded.by_written_value[all_axes<Axes>.at(axis)][Rational::parse(written)] =
          Coordinate::of(knot);
    }
    return hold(std::move(model));
  });
}

std::string verdicts(const HeldModel& held, const Texts& names) {
  std::vector<Claim> claims;
  for (const std::string& name : names) claims.push_back(from_name<Claim>(name));
  if (claims.empty()) claims.assign(all_claims.begin(), all_claims.end());
  return on_model(held, [claims](const auto& model, const Checkpoint& checkpoint) {
    const auto report = check(model.space, claims, [&](Claim /*claim*/) { checkpoint(); });
    return JsonObject().add("text", report_text(report)).add_members(json_members(report)).text();
  });
}

/// The boxes of the picture, which for a volume is a slice, with their levels.
py::tuple outline(const HeldModel& held, int axis, const std::optional<std::string>& at) {
  std::optional<volumes::Slice> slice;
  if (at) slice = {all_axes<3>.at(static_cast<std::size_t>(axis)), Coordinate::of(*at)};
  const auto [table, levels] = on_model(held, [slice](const auto& model, const Checkpoint&) {
    const Picture picture = picture_of(model.space, {}, slice);
    const auto ticks = picture.mesh.ticks();
    return std::pair(box_table(picture.mesh),
                     picture.levels.empty()
                         ? levels_of(picture.mesh, picture.mesh.boxes_in(ticks), ticks)
                         : picture.levels);
  });
  return py::make_tuple(table.for_python(), array_of<int>(levels));
}

std::string exact_values(const HeldModel& held, const Texts& point) {
  return on_model(held, [point]<std::size_t Axes>(const BasicModel<Axes>& model,
                                                  const Checkpoint&) {
    if (point.size() != Axes) throw InputError("a point needs a coordinate for each axis");
    const auto at = per_axis<Axes>(
        [&](Axis axis) { return Rational::parse(point[static_cast<std::size_t>(axis)]); });
    JsonObject values;
    for (const auto& row : evaluation_at(model.space, {}, model.rounded.meant_by(at), 0).functions)
      values.add(std::to_string(row.index), row.jet.value);
    return values.text();
  });
}

}  // namespace

void bind_space(py::module_& module) {
  py::class_<HeldModel>(module, "Model")
      .def("counts",
           [](const HeldModel& held) {
             return std::visit(
                 [](const auto& model) { return '{' + json_members(counts_of(model.space)) + '}'; },
                 *held.model);
           })
      .def("has_the_space_of",
           [](const HeldModel& held, const HeldModel& other) {
             return std::visit(
                 [&]<class Own>(const Own& model) {
                   const auto* theirs = std::get_if<Own>(other.model.get());
                   return theirs != nullptr && theirs->space == model.space;
                 },
                 *held.model);
           })
      .def("boxes", boxes)
      .def("functions", functions)
      .def("control_points", control_points)
      .def("with_map", with_map)
      .def("check", verdicts)
      .def("exact_map", exact_map)
      .def("spellings", spellings)
      .def("restored", restored)
      .def("outline", outline)
      .def("values_at", exact_values);
}

}  // namespace eglr::python
