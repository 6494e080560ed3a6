#include "eglr/formats/vtu.hpp"

#include <fmt/format.h>

#include <array>
#include <map>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

namespace {

constexpr int vtk_quad = 9;
constexpr std::array<PerAxis<Side>, 4> anticlockwise{{{Side::low, Side::low},
                                                      {Side::high, Side::low},
                                                      {Side::high, Side::high},
                                                      {Side::low, Side::high}}};

/// The surface at a corner, from inside the element.
Coordinates surface_at_corner(const Space& space, const ControlPoints& control,
                              const Element& element, const PerAxis<Side>& corner) {
  Coordinates sum(control.width());
  for (const std::size_t i : element.functions) {
    const Function& function = space.functions()[i];
    Rational value = function.weight;
    for (const Axis axis : both_axes) {
      value = value * taylor_coefficients(function.spline[axis], element.box[axis][corner[axis]],
                                          opposite(corner[axis]))
                          .front();
    }
    add_multiple(sum, value, control.points[i]);
  }
  if (!control.is_rational) return sum;
  const Rational denominator = sum.back();
  if (denominator == 0) {
    throw InputError("the rational surface has the denominator 0 at a corner of " +
                     to_string(element.box));
  }
  sum.pop_back();
  for (Rational& coordinate : sum) coordinate = coordinate / denominator;
  return sum;
}

template <class Number>
void write_data_array(std::ostream& out, std::string_view type, std::string_view name,
                      const std::vector<Number>& values, std::size_t components = 1) {
  out << fmt::format(R"(<DataArray type="{}" Name="{}" format="ascii")", type, name)
      << (components == 1 ? ">" : fmt::format(R"( NumberOfComponents="{}">)", components));
  const std::size_t per_line = components == 1 ? 16 : components;
  for (std::size_t i = 0; i < values.size(); ++i) {
    out << (i % per_line == 0 ? '\n' : ' ') << fmt::to_string(values[i]);
  }
  out << "\n</DataArray>\n";
}

}  // namespace

Warnings write_vtu(std::ostream& out, const Space& space,
                   const std::optional<ControlPoints>& control) {
  if (control) require_valid(*control, space);
  std::map<PerAxis<Coordinate>, std::size_t> vertices;
  std::vector<double> points;
  std::vector<double> surface;
  std::vector<std::size_t> corners;
  std::vector<std::size_t> offsets;
  std::vector<std::size_t> loads;
  std::vector<Box> boxes;
  for (const Element& element : connectivity(space)) {
    for (const PerAxis<Side>& corner : anticlockwise) {
      const PerAxis<Coordinate> at{element.box.x[corner.x], element.box.y[corner.y]};
      const auto [vertex, is_new] = vertices.try_emplace(at, vertices.size());
      corners.push_back(vertex->second);
      if (!is_new) continue;
      points.insert(points.end(), {Rational(at.x).to_double(), Rational(at.y).to_double(), 0});
      if (!control) continue;
      for (const Rational& coordinate : surface_at_corner(space, *control, element, corner)) {
        surface.push_back(coordinate.to_double());
      }
    }
    offsets.push_back(corners.size());
    loads.push_back(element.functions.size());
    boxes.push_back(element.box);
  }

  out << "<?xml version=\"1.0\"?>\n"
      << R"(<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">)"
      << fmt::format("\n<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
                     vertices.size(), boxes.size())
      << "<Points>\n";
  write_data_array(out, "Float64", "Points", points, 3);
  out << "</Points>\n<Cells>\n";
  write_data_array(out, "Int64", "connectivity", corners);
  write_data_array(out, "Int64", "offsets", offsets);
  write_data_array(out, "UInt8", "types", std::vector(boxes.size(), vtk_quad));
  out << "</Cells>\n<CellData Scalars=\"level\">\n";
  write_data_array(out, "Int32", "level", levels_of(boxes, space.mesh().domain()));
  write_data_array(out, "Int32", "functions", loads);
  out << "</CellData>\n";
  if (!surface.empty()) {
    out << "<PointData>\n";
    write_data_array(out, "Float64", "surface", surface, surface.size() / vertices.size());
    out << "</PointData>\n";
  }
  out << "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return warnings_on_doubles(space);
}

}  // namespace eglr
