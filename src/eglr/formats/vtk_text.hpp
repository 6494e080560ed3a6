#pragma once

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

#include "eglr/mesh.hpp"

// The XML of an unstructured grid, in the plane and in a volume.
namespace eglr {

inline constexpr std::array<PerAxis<Side>, 4> anticlockwise{{{Side::low, Side::low},
                                                             {Side::high, Side::low},
                                                             {Side::high, Side::high},
                                                             {Side::low, Side::high}}};

inline constexpr std::string_view vtk_closing = "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";

struct VtkShape {
  std::size_t vertices = 0;
  std::size_t cells = 0;
  std::size_t corners_each = 0;
  int cell_type = 0;
};

/// `value` gives each of the `count` numbers from its position.
template <class Value>
void write_data_array(std::ostream& out, std::string_view type, std::string_view name,
                      std::size_t count, const Value& value, std::size_t components = 1) {
  out << fmt::format(R"(<DataArray type="{}" Name="{}" format="ascii")", type, name)
      << (components == 1 ? ">" : fmt::format(R"( NumberOfComponents="{}">)", components));
  const std::size_t per_line = components == 1 ? 16 : components;
  std::string line;
  for (std::size_t i = 0; i < count; ++i) {
    if (i % per_line == 0) {
      out << line;
      line.clear();
    }
    line.append(i % per_line == 0 ? "\n" : " ").append(fmt::to_string(value(i)));
  }
  out << line << "\n</DataArray>\n";
}

/// All but any point data and the closing. Each function gives a number from its position.
void write_vtk_grid(std::ostream& out, const VtkShape& shape, const auto& coordinate,
                    const auto& vertex_of_corner, const auto& level, const auto& load) {
  out << "<?xml version=\"1.0\"?>\n"
      << R"(<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">)"
      << fmt::format("\n<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
                     shape.vertices, shape.cells)
      << "<Points>\n";
  write_data_array(out, "Float64", "Points", 3 * shape.vertices, coordinate, 3);
  out << "</Points>\n<Cells>\n";
  write_data_array(out, "Int64", "connectivity", shape.corners_each * shape.cells,
                   vertex_of_corner);
  write_data_array(out, "Int64", "offsets", shape.cells,
                   [&](std::size_t i) { return shape.corners_each * (i + 1); });
  write_data_array(out, "UInt8", "types", shape.cells,
                   [&](std::size_t /*cell*/) { return shape.cell_type; });
  out << "</Cells>\n<CellData Scalars=\"level\">\n";
  write_data_array(out, "Int32", "level", shape.cells, level);
  write_data_array(out, "Int32", "functions", shape.cells, load);
  out << "</CellData>\n";
}

}  // namespace eglr
