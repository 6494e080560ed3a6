#include "eglr/formats/vtu.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <ostream>

#include "eglr/basics.hpp"
#include "eglr/formats/precision.hpp"
#include "eglr/formats/vtk_text.hpp"
#include "eglr/lr/survey.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"

namespace eglr {

namespace {

constexpr int vtk_quad = 9;

/// The corners of the boxes, four a box, and the vertices that they share.
class Corners {
 public:
  explicit Corners(const Grid& grid) : boxes_(&grid.boxes()), vertices_(4 * boxes_->size()) {
    const Lists by_x(grid.ticks(Axis::x).count(), [&](const auto& add) {
      for (Index corner = 0; corner < vertices_.size(); ++corner) add(place(corner).x, corner);
    });
    // Each corner first points to the earliest at its place.
    std::vector<Index> at_y(grid.ticks(Axis::y).count());
    for (Tick x = 0; x < grid.ticks(Axis::x).count(); ++x) {
      for (std::size_t k = by_x[x].size(); k-- > 0;) at_y[place(by_x[x][k]).y] = by_x[x][k];
      for (const Index corner : by_x[x]) vertices_[corner] = at_y[place(corner).y];
    }
    for (Index corner = 0; corner < vertices_.size(); ++corner) {
      Index& vertex = vertices_[corner];
      if (vertex == corner) firsts_.push_back(corner);
      vertex = vertex == corner ? static_cast<Index>(firsts_.size() - 1) : vertices_[vertex];
    }
  }

  [[nodiscard]] PerAxis<Tick> place(Index corner) const {
    const TickBox& box = (*boxes_)[corner / 4];
    return {box.x[anticlockwise.at(corner % 4).x], box.y[anticlockwise.at(corner % 4).y]};
  }
  /// For each corner. Vertices are numbered as they first appear.
  [[nodiscard]] const std::vector<Index>& vertices() const { return vertices_; }
  /// For each vertex, that first corner.
  [[nodiscard]] const std::vector<Index>& firsts() const { return firsts_; }

 private:
  const std::vector<TickBox>* boxes_;
  std::vector<Index> vertices_;
  std::vector<Index> firsts_;
};

/// The values of univariate B-splines at knots, of which nearby corners share most.
class KnotValues {
 public:
  KnotValues(const Survey& survey, Axis axis) : survey_(&survey), axis_(axis) {}

  /// From inside a box that has its edge `side` there.
  Rational at(Index function, Tick knot, Side side) {
    constexpr std::size_t most_kept = 1U << 16U;
    if (known_.size() > most_kept) known_.clear();
    const auto own = survey_->knots(function, axis_);
    key_.assign({knot, static_cast<Tick>(side)});
    key_.insert(key_.end(), own.begin(), own.end());
    const auto [entry, is_new] = known_.try_emplace(key_);
    if (is_new) {
      entry->second = taylor_coefficients(survey_->functions()[function].spline[axis_],
                                          survey_->grid().value(axis_, knot), opposite(side))
                          .front();
    }
    return entry->second;
  }

 private:
  const Survey* survey_;
  Axis axis_;
  std::vector<Tick> key_;
  std::map<std::vector<Tick>, Rational> known_;
};

/// The surface at each vertex in turn, from inside the first box there.
std::vector<double> surface_at_vertices(const Survey& survey, const Corners& corners,
                                        const ControlPoints& control) {
  PerAxis<KnotValues> values{{survey, Axis::x}, {survey, Axis::y}};
  std::vector<double> surface;
  surface.reserve(corners.firsts().size() * control.width());
  for (const Index corner : corners.firsts()) {
    Coordinates sum(control.width());
    for (const Index function : survey.functions_on(corner / 4)) {
      Rational value = survey.functions().weight(function);
      for (const Axis axis : both_axes) {
        if (value == 0) break;
        value = value * values[axis].at(function, corners.place(corner)[axis],
                                        anticlockwise.at(corner % 4)[axis]);
      }
      if (value != 0) add_multiple(sum, value, control.points[function]);
    }
    Rational denominator = 1;
    if (control.is_rational) {
      denominator = sum.back();
      sum.pop_back();
    }
    if (denominator == 0) {
      throw InputError("the rational surface has the denominator 0 at a corner of " +
                       to_string(survey.grid().value(survey.grid().boxes()[corner / 4])));
    }
    for (const Rational& coordinate : sum)
      surface.push_back((coordinate / denominator).to_double());
  }
  return surface;
}

}  // namespace

Warnings write_vtu(std::ostream& out, const Space& space,
                   const std::optional<ControlPoints>& control) {
  if (control) require_valid(*control, space);
  const Survey survey(space, Workers(one_thread));
  const Grid& grid = survey.grid();
  const Corners corners(grid);
  const std::size_t vertices = corners.firsts().size();
  const std::size_t boxes = grid.boxes().size();
  std::vector<double> surface;
  if (control) surface = surface_at_vertices(survey, corners, *control);
  const std::vector<int> levels =
      levels_of(space.mesh(), grid.boxes(), {grid.ticks(Axis::x), grid.ticks(Axis::y)});
  const auto coordinate = [&](std::size_t i) {
    if (i % 3 == 2) return 0.0;
    const Axis axis = both_axes.at(i % 3);
    return Rational(grid.value(axis, corners.place(corners.firsts()[i / 3])[axis])).to_double();
  };

  write_vtk_grid(
      out, {vertices, boxes, 4, vtk_quad}, coordinate,
      [&](std::size_t i) { return corners.vertices()[i]; },
      [&](std::size_t i) { return levels[i]; },
      [&](std::size_t i) { return survey.functions_on(static_cast<Index>(i)).size(); });
  if (!surface.empty()) {
    out << "<PointData>\n";
    write_data_array(
        out, "Float64", "surface", surface.size(), [&](std::size_t i) { return surface[i]; },
        surface.size() / vertices);
    out << "</PointData>\n";
  }
  out << vtk_closing;
  return warnings_on_doubles(knots_by_axis(space));
}

}  // namespace eglr
