#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <istream>

#include "eglr/formats/mark_rows.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/marks_file.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

std::vector<ColumnNames> layouts_of_values(std::size_t axes) {
  const std::vector<ColumnNames> places{{"x0", "x1", "y0", "y1", "z0", "z1"},
                                        {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"},
                                        {"u0", "u1", "v0", "v1", "w0", "w1"},
                                        {"x", "y", "z"},
                                        {"u", "v", "w"}};
  std::vector<ColumnNames> layouts;
  for (const std::string_view value : ColumnNames{"value", "error", any_last_column}) {
    for (ColumnNames names : places) {
      names.resize(names.size() / 3 * axes);
      names.push_back(value);
      layouts.push_back(std::move(names));
    }
  }
  return layouts;
}

}  // namespace

template <std::size_t Axes>
std::vector<double> read_box_values_with_warnings(std::istream& in, const BasicModel<Axes>& model,
                                                  Warnings& warnings) {
  // All the rows of a table are points, or all are boxes.
  BasicListedMarks<Axes> listed;
  std::vector<double> given;
  warnings = read_csv(decode_text(in), layouts_of_values(Axes),
                      [&](std::span<const std::string> numerals, std::size_t line) {
                        given.push_back(finite_double_of(numerals.back()));
                        if (numerals.size() == Axes + 1) {
                          listed.marks.points.push_back(point_of<Axes>(numerals));
                          listed.point_lines.push_back(line);
                        } else {
                          listed.marks.boxes.push_back(nd::box_of_edges<Axes>(
                              [&](std::size_t k) { return Coordinate::of(numerals[k]); }));
                          listed.box_lines.push_back(line);
                        }
                      });
  if (given.empty()) throw InputError("it lists no values");
  const auto lines = listed.point_lines.empty() ? listed.box_lines : listed.point_lines;

  const auto& domain = model.space.mesh().domain();
  const auto boxes = model.space.mesh().boxes();
  const BoxIndex<Coordinate, Axes> index(boxes);
  const auto holding = [&](const nd::Point<Axes>& point) {
    return nd::holding(index, point, domain).front();
  };
  const auto meant = meant_marks<Axes>(
      std::move(listed), domain,
      [&](const nd::Point<Axes>& point) { return boxes[holding(point)]; }, model.rounded);

  std::vector<double> values(boxes.size(), std::nan(""));
  std::vector<std::size_t> given_on(boxes.size());
  for (std::size_t row = 0; row < given.size(); ++row) {
    const std::size_t box =
        holding(meant.points.empty() ? nd::centre(meant.boxes[row]) : meant.points[row]);
    if (!std::isnan(values[box]) && values[box] != given[row]) {
      throw InputError(fmt::format("line {}: the box {} has another value on line {}", lines[row],
                                   to_string(boxes[box]), given_on[box]));
    }
    values[box] = given[row];
    given_on[box] = lines[row];
  }
  return values;
}

template <std::size_t Axes>
std::vector<double> read_box_values(std::istream& in, const BasicModel<Axes>& model) {
  Warnings unheard;
  return read_box_values_with_warnings(in, model, unheard);
}

template std::vector<double> read_box_values_with_warnings(std::istream&, const Model&, Warnings&);
template std::vector<double> read_box_values_with_warnings(std::istream&, const volumes::Model&,
                                                           Warnings&);
template std::vector<double> read_box_values(std::istream&, const Model&);
template std::vector<double> read_box_values(std::istream&, const volumes::Model&);

}  // namespace eglr
