#include "eglr/analysis.hpp"

#include "eglr/fit.hpp"
#include "python/module/module.hpp"

namespace eglr::python {

namespace {

template <class Dense>
py::buffer flat(const Dense& values) {
  return array_of<double>({values.data(), static_cast<std::size_t>(values.size())});
}

/// What scipy.sparse.csr_matrix takes: the three arrays, and the shape.
py::tuple csr_of(const RealSparse& matrix) {
  const auto entries = static_cast<std::size_t>(matrix.nonZeros());
  return py::make_tuple(
      py::make_tuple(
          array_of<double>({matrix.valuePtr(), entries}),
          array_of<int>({matrix.innerIndexPtr(), entries}),
          array_of<int>({matrix.outerIndexPtr(), static_cast<std::size_t>(matrix.rows()) + 1})),
      py::make_tuple(matrix.rows(), matrix.cols()));
}

Quadrature quadrature_on(const HeldModel& held, std::optional<int> points) {
  return on_model(held, [points](const auto& model, const Checkpoint&) {
    std::optional<RealMap> map;
    if (model.control_points) map = RealMap::of(*model.control_points);
    return Quadrature(model.space, std::move(map), points);
  });
}

/// Calls a member that takes a list of numbers.
template <class Result, class Number>
Result with_numbers(const Quadrature& rule,
                    Result (Quadrature::*member)(std::span<const Number>) const,
                    std::vector<Number> numbers) {
  return interruptibly([rule, member, list = std::move(numbers)](const Checkpoint&) {
    return (rule.*member)(list);
  });
}

/// A row each. A coordinate that is written like one of a file's rounded knots, or like
/// an end of its domain, is that knot.
template <std::size_t Axes>
RealMatrix meant_points(const std::vector<double>& numbers, const BasicModel<Axes>& model) {
  RealMatrix points =
      RealMatrix::Map(numbers.data(), static_cast<Eigen::Index>(numbers.size() / Axes), Axes);
  for (const Axis axis : all_axes<Axes>) {
    std::map<double, double> knots;
    for (const auto& [written, knot] : model.rounded.by_written_value[axis])
      knots[written.to_double()] = Rational(knot).to_double();
    const Interval& span = model.space.mesh().domain()[axis];
    const double low = Rational(span.low).to_double();
    const double high = Rational(span.high).to_double();
    for (double& number : points.col(static_cast<Eigen::Index>(axis))) {
      if (!std::isfinite(number)) throw InputError("a point is not finite");
      if (const auto knot = knots.find(number); knot != knots.end()) number = knot->second;
      if (low <= number && number <= high) continue;
      PerAxis<Rational, Axes> outside{};
      outside[axis] = decimal_of(number);
      number = model.rounded.meant_by(outside)[axis].to_double();
    }
  }
  return points;
}

py::tuple basis_at(const HeldModel& held, const Doubles& points, const std::vector<int>& order) {
  return csr_of(on_model(held, [numbers = copy_of(points), order]<std::size_t Axes>(
                                   const BasicModel<Axes>& model, const Checkpoint&) {
    if (order.size() != Axes) throw InputError("a derivative needs an order for each axis");
    return basis_matrix(
        BasicFastEvaluator<Axes>(model.space), meant_points(numbers, model),
        per_axis<Axes>([&](Axis axis) { return order[static_cast<std::size_t>(axis)]; }));
  }));
}

/// The coordinates of the map at each point in turn, and how many a point has.
template <std::size_t Axes>
std::pair<std::vector<double>, std::size_t> images_of(const RealMatrix& points,
                                                      const BasicModel<Axes>& model) {
  std::vector<PerAxis<double, Axes>> listed;
  for (const auto& row : points.rowwise())
    listed.push_back(per_axis<Axes>([&](Axis axis) { return row(static_cast<int>(axis)); }));
  if (!model.control_points) {
    const BasicFastEvaluator<Axes> basis(model.space);
    // This refuses a point outside the domain.
    for (const auto& point : listed) std::ignore = basis.locate(point);
    return {{points.data(), points.data() + points.size()}, Axes};
  }
  const BasicFastSurface<Axes> map(model.space, *model.control_points);
  std::vector<double> images = map.evaluate(listed);
  if (!std::ranges::all_of(images, [](double each) { return std::isfinite(each); }))
    throw InputError("the map has no finite value at one of the points");
  return {std::move(images), map.dimension()};
}

py::tuple map_at(const HeldModel& held, const Doubles& points) {
  const auto [images, width] =
      on_model(held, [numbers = copy_of(points)](const auto& model, const Checkpoint&) {
        return images_of(meant_points(numbers, model), model);
      });
  return py::make_tuple(array_of<double>(images), width);
}

py::tuple projector_on(const HeldModel& held) {
  const auto projector = on_model(
      held, [](const auto& model, const Checkpoint&) { return QuasiInterpolant(model.space); });
  return py::make_tuple(flat(projector.points), csr_of(projector.matrix));
}

py::buffer on_boundary(const HeldModel& held, std::size_t axis, bool is_high) {
  return array_of<std::size_t>(std::visit(
      [&](const auto& model) {
        return boundary_functions(model.space, all_axes<3>.at(axis),
                                  is_high ? Side::high : Side::low);
      },
      *held.model));
}

py::tuple fitted(const Doubles& rows, std::pair<int, int> degree, std::optional<double> tolerance,
                 std::size_t max_boxes) {
  const FitOptions options{{degree.first, degree.second},
                           tolerance,
                           {.max_boxes = max_boxes, .box_advice = "max_boxes"}};
  Fit result = interruptibly([numbers = copy_of(rows), options](const Checkpoint& checkpoint) {
    std::vector<Sample> samples;
    for (std::size_t k = 0; k + 2 < numbers.size(); k += 3)
      samples.push_back({{numbers[k], numbers[k + 1]}, numbers[k + 2]});
    return fit(std::move(samples), options, [&](const Fit& /*round*/) { checkpoint(); });
  });
  return py::make_tuple(hold(std::move(result.model)), result.max_error, result.rms_error,
                        array_of<double>(result.box_errors), result.shortfall);
}

}  // namespace

void bind_analysis(py::module_& module) {
  py::class_<Quadrature>(module, "Quadrature")
      .def(py::init(&quadrature_on))
      .def("points", [](const Quadrature& rule) { return flat(rule.points()); })
      .def("weights", [](const Quadrature& rule) { return flat(rule.weights()); })
      .def("mass",
           [](const Quadrature& rule, const Doubles& factor) {
             return csr_of(with_numbers(rule, &Quadrature::mass, copy_of(factor)));
           })
      .def("stiffness",
           [](const Quadrature& rule, const Doubles& factor) {
             return csr_of(with_numbers(rule, &Quadrature::stiffness, copy_of(factor)));
           })
      .def("load",
           [](const Quadrature& rule, const Doubles& values) {
             return flat(with_numbers(rule, &Quadrature::load, copy_of(values)));
           })
      .def("tabulate",
           [](const Quadrature& rule, const std::vector<int>& order) {
             return csr_of(with_numbers(rule, &Quadrature::tabulate, order));
           })
      .def("field", [](const Quadrature& rule, const Doubles& coefficients) {
        const auto [values, gradients, laplacians] =
            with_numbers(rule, &Quadrature::field, copy_of(coefficients));
        return py::make_tuple(flat(values), flat(gradients), flat(laplacians));
      });
  module.def("basis", basis_at)
      .def("evaluate", map_at)
      .def("quasi_interpolant", projector_on)
      .def("boundary", on_boundary)
      .def("fit", fitted)
      .def("dorfler", [](const Doubles& indicators, double share) {
        return array_of<std::size_t>(dorfler_marks(copy_of(indicators), share));
      });
}

}  // namespace eglr::python
