#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/operators.hpp"
#include "eglr/space.hpp"

namespace eglr {

namespace {

/// The first terms of a power series in two variables, as a triangle.
using Series = std::vector<std::vector<Coordinates>>;

Series series_at(const Space& space, const ControlPoints& control, const Point& point,
                 std::size_t terms) {
  Series series;
  for (std::size_t i = 0; i < terms; ++i)
    series.emplace_back(terms - i, Coordinates(control.width()));
  for (const std::size_t index : functions_at(space, point)) {
    const auto [spline, weight] = space.function_list()[index];
    PerAxis<std::vector<Rational>> factors;
    for (const Axis axis : both_axes) {
      const bool is_at_end = point[axis] == space.mesh().domain()[axis].high;
      factors[axis] =
          taylor_coefficients(spline[axis], point[axis], is_at_end ? Side::low : Side::high);
    }
    for (std::size_t i = 0; i < std::min(terms, factors.x.size()); ++i) {
      for (std::size_t j = 0; j < std::min(terms - i, factors.y.size()); ++j) {
        add_multiple(series[i][j], weight * factors.x[i] * factors.y[j], control.points[index]);
      }
    }
  }
  return series;
}

/// Long division by the last coordinate, which is a polynomial of the mesh's degree.
void divide_by_last(Series& series, const Degree& degree) {
  const Series homogeneous = series;
  const Rational& leading = homogeneous[0][0].back();
  if (leading == 0) throw InputError("the rational surface has the denominator 0 there");
  for (std::size_t i = 0; i < series.size(); ++i) {
    for (std::size_t j = 0; j < series[i].size(); ++j) {
      Coordinates& term = series[i][j];
      term.pop_back();
      for (std::size_t k = 0; k <= i && std::cmp_less_equal(k, degree.x); ++k) {
        for (std::size_t l = k == 0 ? 1 : 0; l <= j && std::cmp_less_equal(l, degree.y); ++l) {
          add_multiple(term, -homogeneous[k][l].back(), series[i - k][j - l]);
        }
      }
      for (Rational& coordinate : term) coordinate = coordinate / leading;
    }
  }
}

/// Functions whose weighted sum is the coordinate on `axis`.
std::vector<Function> coordinate_function(const Mesh& mesh, Axis axis) {
  std::vector<Function> parts = bernstein_basis(mesh.degree(), mesh.domain());
  for (Function& part : parts) part.weight = greville_point(part.spline)[axis];
  return split_to_minimal_support(std::move(parts), mesh);
}

Integer factorial(std::size_t n) { return n == 0 ? Integer(1) : factorial(n - 1) * n; }

}  // namespace

void require_valid(const ControlPoints& control, const Space& space) {
  if (control.points.size() != space.function_list().size()) {
    throw InputError(fmt::format("there are {} control points for {} functions",
                                 control.points.size(), space.function_list().size()));
  }
  for (const Coordinates& point : control.points) {
    if (point.size() != control.width()) {
      throw InputError(fmt::format("one control point has {} coordinates and another {}",
                                   control.width(), point.size()));
    }
    if (point.size() < (control.is_rational ? 2U : 1U)) {
      throw InputError("a control point needs a coordinate, and a rational one also its weight");
    }
  }
}

ControlPoints identity_map(const Space& space) {
  ControlPoints control;
  const FunctionList& functions = space.function_list();
  control.points.reserve(functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    const Point point = greville_point(functions.rows().spline(i));
    control.points.push_back({point.x, point.y});
  }
  if (std::ranges::all_of(space.table().weights,
                          [](const Rational& weight) { return weight == 1; }))
    return control;

  for (const Axis axis : both_axes) {
    const std::vector<Function> parts = coordinate_function(space.mesh(), axis);
    for (std::size_t i = 0; i < functions.size(); ++i) {
      const auto [spline, weight] = functions[i];
      const auto part = std::ranges::lower_bound(parts, spline, {}, &Function::spline);
      if (part != parts.end() && part->spline == spline && weight != 0) {
        control.points[i][axis == Axis::x ? 0 : 1] = part->weight / weight;
      }
    }
  }
  return control;
}

void add_multiple(Coordinates& sum, const Rational& factor, const Coordinates& point) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * point.at(k);
}

Coordinates surface_at(const Space& space, const ControlPoints& control, const Point& point,
                       const DerivativeOrder& order) {
  const int total = std::min(order.x, order.y) < 0 ? -1 : order.x + order.y;
  const Series derivatives = surface_derivatives(space, control, point, total);
  return derivatives[static_cast<std::size_t>(order.x)][static_cast<std::size_t>(order.y)];
}

Series surface_derivatives(const Space& space, const ControlPoints& control, const Point& point,
                           int total_order) {
  if (total_order < 0) throw InputError("the order of a derivative cannot be negative");
  require_valid(control, space);
  if (control.points.empty()) throw InputError("a surface needs at least one function");
  Series series = series_at(space, control, point, static_cast<std::size_t>(total_order) + 1);
  if (control.is_rational) divide_by_last(series, space.mesh().degree());
  for (std::size_t i = 0; i < series.size(); ++i) {
    for (std::size_t j = 0; j < series[i].size(); ++j) {
      const Rational scale = factorial(i) * factorial(j);
      for (Rational& coordinate : series[i][j]) coordinate = coordinate * scale;
    }
  }
  return series;
}

}  // namespace eglr
