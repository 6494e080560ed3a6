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

py::tuple basis_at(const HeldModel& held, const Doubles& points, const std::vector<int>& order) {
  return csr_of(on_model(held, [numbers = copy_of(points), order]<std::size_t Axes>(
                                   const BasicModel<Axes>& model, const Checkpoint&) {
    if (order.size() != Axes) throw InputError("a derivative needs an order for each axis");
    const auto rows = static_cast<Eigen::Index>(numbers.size() / Axes);
    return basis_matrix(
        BasicFastEvaluator<Axes>(model.space), RealMatrix::Map(numbers.data(), rows, Axes),
        per_axis<Axes>([&](Axis axis) { return order[static_cast<std::size_t>(axis)]; }));
  }));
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
  return py::make_tuple(HeldModel{std::make_shared<const AnyModel>(std::move(result.model))},
                        result.max_error, result.rms_error, array_of<double>(result.box_errors),
                        result.shortfall);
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
      .def("quasi_interpolant", projector_on)
      .def("boundary", on_boundary)
      .def("fit", fitted)
      .def("dorfler", [](const Doubles& indicators, double share) {
        return array_of<std::size_t>(dorfler_marks(copy_of(indicators), share));
      });
}

}  // namespace eglr::python
