#include "eglr/formats/vtu.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <functional>
#include <map>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/lr/support_index.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

namespace {

/// The side of a box on which one of its corners lies. They go anticlockwise, first below.
Side side_of(Index corner, Axis axis) {
  constexpr PerAxis<unsigned, 3> is_high{0b01100110U, 0b11001100U, 0b11110000U};
  return ((is_high[axis] >> (corner % 8)) & 1U) != 0 ? Side::high : Side::low;
}

std::string vtk_number(double value) {
  return std::isnan(value) ? "nan" : fmt::format("{}", value);
}
std::string vtk_number(std::integral auto value) { return std::to_string(value); }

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
    line.append(i % per_line == 0 ? "\n" : " ").append(vtk_number(value(i)));
  }
  out << line << "\n</DataArray>\n";
}

/// The corners of the boxes, box after box, and the vertices that they share.
template <std::size_t Axes>
class Corners {
 public:
  static constexpr Index each = 1U << Axes;

  explicit Corners(const GridOf<Axes>& grid)
      : boxes_(&grid.boxes()), vertices_(each * boxes_->size()) {
    const CsrArray by_x(grid.ticks(Axis::x).count(), [&](const auto& add) {
      for (Index corner = 0; corner < vertices_.size(); ++corner)
        add(place(corner)[Axis::x], corner);
    });
    // Each corner first points to the earliest at its place.
    std::vector<std::pair<std::uint64_t, Index>> placed;
    for (Tick x = 0; x < grid.ticks(Axis::x).count(); ++x) {
      placed.clear();
      for (const Index corner : by_x[x]) {
        const auto at = place(corner);
        placed.emplace_back((std::uint64_t{at[Axis::y]} << 32U) | at[all_axes<Axes>.back()],
                            corner);
      }
      std::ranges::sort(placed);
      for (std::size_t k = 0, first = 0; k < placed.size(); ++k) {
        if (placed[k].first != placed[first].first) first = k;
        vertices_[placed[k].second] = placed[first].second;
      }
    }
    for (Index corner = 0; corner < vertices_.size(); ++corner) {
      Index& vertex = vertices_[corner];
      if (vertex == corner) firsts_.push_back(corner);
      vertex = vertex == corner ? static_cast<Index>(firsts_.size() - 1) : vertices_[vertex];
    }
  }

  [[nodiscard]] PerAxis<Tick, Axes> place(Index corner) const {
    return per_axis<Axes>(
        [&](Axis axis) { return (*boxes_)[corner / each][axis][side_of(corner, axis)]; });
  }
  /// For each corner. Vertices are numbered as they first appear.
  [[nodiscard]] const std::vector<Index>& vertices() const { return vertices_; }
  /// For each vertex, that first corner.
  [[nodiscard]] const std::vector<Index>& firsts() const { return firsts_; }

 private:
  const std::vector<nd::TickBox<Axes>>* boxes_;
  std::vector<Index> vertices_;
  std::vector<Index> firsts_;
};

/// The values of univariate B-splines at knots, of which nearby corners share most.
template <std::size_t Axes>
class KnotValues {
 public:
  KnotValues(const SupportIndex<Axes>& support_index, Axis axis)
      : support_index_(&support_index), axis_(axis) {}

  /// From inside a box that has its edge `side` there.
  Rational at(Index function, Tick knot, Side side) {
    constexpr std::size_t most_kept = 1U << 16U;
    if (known_.size() > most_kept) known_.clear();
    const auto own = support_index_->knots(function, axis_);
    key_.assign({knot, static_cast<Tick>(side)});
    key_.insert(key_.end(), own.begin(), own.end());
    const auto [entry, is_new] = known_.try_emplace(key_);
    if (is_new) {
      entry->second = taylor_coefficients(support_index_->table().spline(function)[axis_],
                                          support_index_->grid().value(axis_, knot), opposite(side))
                          .front();
    }
    return entry->second;
  }

 private:
  const SupportIndex<Axes>* support_index_;
  Axis axis_;
  std::vector<Tick> key_;
  std::map<std::vector<Tick>, Rational> known_;
};

/// The map at each vertex in turn, from inside the first box there.
template <std::size_t Axes>
std::vector<double> map_at_vertices(const SupportIndex<Axes>& support_index,
                                    const Corners<Axes>& corners, const ControlPoints& control) {
  auto values = per_axis<Axes>([&](Axis axis) { return KnotValues<Axes>(support_index, axis); });
  std::vector<double> surface;
  surface.reserve(corners.firsts().size() * control.width());
  for (const Index corner : corners.firsts()) {
    Coordinates sum(control.width());
    for (const Index function : support_index.functions_on(corner / Corners<Axes>::each)) {
      Rational value = support_index.table().weight(function);
      for (const Axis axis : all_axes<Axes>) {
        if (value == 0) break;
        value =
            value * values[axis].at(function, corners.place(corner)[axis], side_of(corner, axis));
      }
      if (value != 0) add_multiple(sum, value, control.points[function]);
    }
    Rational denominator = 1;
    if (control.is_rational) {
      denominator = sum.back();
      sum.pop_back();
    }
    if (denominator == 0) {
      throw InputError("the rational " + std::string(Shapes<Axes>::map_name) +
                       " has the denominator 0 at a corner of " +
                       to_string(support_index.grid().value(
                           support_index.grid().boxes()[corner / Corners<Axes>::each])));
    }
    for (const Rational& coordinate : sum) {
      if (std::isinf(surface.emplace_back((coordinate / denominator).to_double())))
        throw InputError("the map has a value beyond the range of the doubles of a .vtu file");
    }
  }
  return surface;
}

/// Empty if there are no values.
std::string array_name_of(const Shading& shading, std::size_t boxes) {
  if (shading.values.empty()) return {};
  if (shading.values.size() != boxes ||
      std::ranges::any_of(shading.values, [](double value) { return std::isinf(value); })) {
    throw InputError(fmt::format("shading needs a finite number for each of the {} boxes", boxes));
  }
  if (shading.name == "level" || shading.name == "functions")
    throw InputError("a .vtu file has its own cell data " + quote(shading.name));
  return shading.name.empty() ? "value" : xml_text(shading.name);
}

}  // namespace

template <AnySpace S>
Warnings write_vtu(std::ostream& out, const S& space, const std::optional<ControlPoints>& control,
                   bool is_mapped, const Shading& shading) {
  constexpr int vtk_quad = 9;
  constexpr int vtk_hexahedron = 12;
  if (control) require_valid(*control, space);
  SupportIndex<S::axes> support_index(space, Workers(one_thread), FunctionLists::later);
  const auto& grid = support_index.grid();
  const Corners<S::axes> corners(grid);
  // Only now, as finding the corners needs much memory for a while.
  support_index.list_functions();
  const std::size_t vertices = corners.firsts().size();
  const std::size_t boxes = grid.boxes().size();
  const std::string values_name = array_name_of(shading, boxes);
  std::vector<double> map;
  if (control) map = map_at_vertices(support_index, corners, *control);
  const std::size_t width = map.size() / vertices;
  if (is_mapped && width > 3) {
    throw InputError(fmt::format("a map with {} coordinates cannot place the vertices", width));
  }
  const std::vector<int> levels = levels_of(space.mesh(), grid.boxes(), grid.all_ticks());
  const auto coordinate = [&](std::size_t i) {
    if (is_mapped && width > 1) return i % 3 < width ? map[(i / 3 * width) + (i % 3)] : 0.0;
    // A height is shown as its graph.
    if (i % 3 == S::axes) return is_mapped && width == 1 ? map[i / 3] : 0.0;
    const auto axis = static_cast<Axis>(i % 3);
    return Rational(grid.value(axis, corners.place(corners.firsts()[i / 3])[axis])).to_double();
  };
  const auto write_integers = [&](std::string_view type, std::string_view name, std::size_t count,
                                  const std::function<std::size_t(std::size_t)>& value) {
    write_data_array(out, type, name, count, value);
  };

  out << "<?xml version=\"1.0\"?>\n"
      << R"(<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">)"
      << fmt::format("\n<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
                     vertices, boxes)
      << "<Points>\n";
  write_data_array(out, "Float64", "Points", 3 * vertices, coordinate, 3);
  out << "</Points>\n<Cells>\n";
  write_integers("Int64", "connectivity", corners.vertices().size(),
                 [&](std::size_t i) { return corners.vertices()[i]; });
  write_integers("Int64", "offsets", boxes,
                 [](std::size_t i) { return Corners<S::axes>::each * (i + 1); });
  write_data_array(out, "UInt8", "types", boxes,
                   [](std::size_t /*box*/) { return S::axes == 2 ? vtk_quad : vtk_hexahedron; });
  out << fmt::format("</Cells>\n<CellData Scalars=\"{}\">\n",
                     values_name.empty() ? "level" : values_name);
  write_data_array(out, "Int32", "level", boxes, [&](std::size_t i) { return levels[i]; });
  write_integers("Int32", "functions", boxes, [&](std::size_t i) {
    return support_index.functions_on(static_cast<Index>(i)).size();
  });
  if (!values_name.empty()) {
    write_data_array(out, "Float64", values_name, boxes,
                     [&](std::size_t i) { return shading.values[i]; });
  }
  out << "</CellData>\n";
  if (!map.empty()) {
    out << "<PointData>\n";
    write_data_array(
        out, "Float64", Shapes<S::axes>::map_name, map.size(),
        [&](std::size_t i) { return map[i]; }, width);
    out << "</PointData>\n";
  }
  out << "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return warnings_on_doubles(knots_by_axis(space));
}

template Warnings write_vtu(std::ostream&, const Space&, const std::optional<ControlPoints>&, bool,
                            const Shading&);
template Warnings write_vtu(std::ostream&, const volumes::Space&,
                            const std::optional<ControlPoints>&, bool, const Shading&);

}  // namespace eglr
