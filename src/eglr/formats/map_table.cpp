#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <ostream>

#include "eglr/formats/mark_rows.hpp"
#include "eglr/marks_file.hpp"
#include "eglr/numerics.hpp"
#include "eglr/operators/map_values.hpp"
#include "eglr/text/notation.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
void write_table_header(std::ostream& out, std::size_t dimension, int total_order) {
  out << nd::joined_text<Axes>(",", [](Axis axis) { return std::string(key_of(axis)); });
  for (const auto& order : nd::orders_up_to<Axes>(total_order)) {
    const std::string letters = nd::joined_text<Axes>("", [&](Axis axis) {
      return std::string(static_cast<std::size_t>(order[axis]), letter(axis));
    });
    for (std::size_t k = 1; k <= dimension; ++k) {
      out << fmt::format(",f{}{}{}", k, letters.empty() ? "" : "_", letters);
    }
  }
  out << '\n';
}

/// Not fmt::format_to, which would compile all of fmt's formatting again in this file.
void append_double(std::string& text, const char* before, double value) {
  text.append(before).append(fmt::format("{}", value));
}

template <std::size_t Axes>
void append_doubles(std::string& text, const char* between, const PerAxis<double, Axes>& point) {
  for (const Axis axis : all_axes<Axes>)
    append_double(text, axis == Axis::x ? "" : between, point[axis]);
}

template <class Number, std::size_t Axes>
struct ListedPoints {
  std::vector<PerAxis<Number, Axes>> points;
  std::vector<std::size_t> lines;
  Warnings warnings;
};

template <std::size_t Axes>
ListedPoints<double, Axes> real_points_in(std::istream& in, const BasicModel<Axes>& model) {
  const auto& domain = model.space.mesh().domain();
  BasicBox<double, Axes> bounds;
  PerAxis<std::map<double, double>, Axes> meant;
  for (const Axis axis : all_axes<Axes>) {
    bounds[axis] = {Rational(domain[axis].low).to_double(),
                    Rational(domain[axis].high).to_double()};
    for (const auto& [written, knot] : model.rounded.by_written_value[axis]) {
      meant[axis][written.to_double()] = Rational(knot).to_double();
    }
  }
  ListedPoints<double, Axes> listed;
  listed.warnings =
      read_mark_rows(in, RowKinds::points, Axes, [&](auto numerals, std::size_t line) {
        auto point = per_axis<Axes>(
            [&](Axis axis) { return double_of(numerals[static_cast<std::size_t>(axis)]); });
        for (const Axis axis : all_axes<Axes>) {
          if (const auto knot = meant[axis].find(point[axis]); knot != meant[axis].end()) {
            point[axis] = knot->second;
          }
          if (point[axis] < bounds[axis].low || point[axis] > bounds[axis].high)
            point[axis] = model.rounded.meant_by(point_of<Axes>(numerals))[axis].to_double();
          if (point[axis] < bounds[axis].low || point[axis] > bounds[axis].high) {
            std::string fault = "the point (";
            append_doubles(fault, ", ", point);
            throw InputError(fault + ") is outside the domain " + to_string(domain));
          }
        }
        listed.points.push_back(point);
        listed.lines.push_back(line);
      });
  return listed;
}

template <std::size_t Axes>
std::vector<double> identity_values(std::span<const PerAxis<double, Axes>> points,
                                    int total_order) {
  const std::size_t width = Axes * BasicBasisValues<Axes>::place_of({total_order + 1, 0});
  std::vector<double> values(points.size() * width);
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (std::size_t axis = 0; axis < Axes; ++axis) {
      values[(k * width) + axis] = points[k][static_cast<Axis>(axis)];
      if (total_order > 0) values[(k * width) + ((axis + 1) * Axes) + axis] = 1;
    }
  }
  return values;
}

template <std::size_t Axes>
Warnings tabulate_in_doubles(std::istream& in, std::ostream& out, const BasicModel<Axes>& model,
                             const std::optional<BasicFastSurface<Axes>>& surface,
                             int total_order) {
  const auto [points, lines, warnings] = real_points_in(in, model);
  write_table_header<Axes>(out, surface ? surface->dimension() : Axes, total_order);
  const std::size_t batch =
      std::max<std::size_t>(4096 / nd::orders_up_to<Axes>(total_order).size(), 1);
  std::string text;
  for (std::size_t first = 0; first < points.size() && out; first += batch) {
    const auto some = std::span(points).subspan(first, std::min(batch, points.size() - first));
    const std::vector<double> values =
        surface ? surface->evaluate(some, total_order) : identity_values(some, total_order);
    const std::size_t width = values.size() / some.size();
    text.clear();
    for (std::size_t k = 0; k < some.size(); ++k) {
      append_doubles(text, ",", some[k]);
      for (const double value : std::span(values).subspan(k * width, width)) {
        if (!std::isfinite(value)) {
          throw InputError(
              fmt::format("line {}: the map has no finite value there", lines[first + k]));
        }
        // Adding zero takes the sign off a zero.
        append_double(text, ",", value + 0.0);
      }
      text.push_back('\n');
    }
    out << text;
  }
  return warnings;
}

template <std::size_t Axes>
Warnings tabulate_exactly(std::istream& in, std::ostream& out, const BasicModel<Axes>& model,
                          const ControlPoints& control, int total_order) {
  const nd::Box<Axes>& domain = model.space.mesh().domain();
  ListedPoints<Rational, Axes> listed;
  listed.warnings =
      read_mark_rows(in, RowKinds::points, Axes, [&](auto numerals, std::size_t line) {
        listed.points.push_back(model.rounded.meant_by(point_of<Axes>(numerals)));
        nd::require_inside(listed.points.back(), domain);
        listed.lines.push_back(line);
      });
  std::vector<nd::Box<Axes>> supports;
  supports.reserve(control.points.size());
  for (std::size_t i = 0; i < control.points.size(); ++i)
    supports.push_back(nd::support(model.space.table(), i));
  const BoxIndex<Coordinate, Axes> index(supports);

  write_table_header<Axes>(out, control.width() - (control.is_rational ? 1 : 0), total_order);
  for (std::size_t k = 0; k < listed.points.size() && out; ++k) {
    const nd::Point<Axes>& point = listed.points[k];
    const auto derivatives = at_line(listed.lines[k], [&] {
      return nd::map_derivatives(model.space, control, nd::holding(index, point, domain), point,
                                 total_order);
    });
    out << nd::joined_text<Axes>(",", [&](Axis axis) { return rounded_decimal(point[axis]); });
    for (const Coordinates& derivative : derivatives) {
      for (const Rational& value : derivative) out << ',' << rounded_decimal(value);
    }
    out << '\n';
  }
  return listed.warnings;
}

/// Whether rounding a point to doubles moves it by less than a millionth of a knot span.
template <std::size_t Axes>
bool doubles_resolve(const BasicFunctionTable<Axes>& table) {
  constexpr int most_halvings = 32;
  return on_every_axis<Axes>([&](Axis axis) {
    const Knots& knots = table.coordinates[axis];
    return std::ranges::adjacent_find(knots, [](const Coordinate& low, const Coordinate& high) {
             return (high - low).shifted(most_halvings) < std::max(-low, high);
           }) == knots.end();
  });
}

/// None if doubles cannot do it.
template <std::size_t Axes>
std::optional<BasicFastSurface<Axes>> in_doubles(const BasicModel<Axes>& model, int total_order) {
  try {
    if (total_order <= 2 * max_degree && doubles_resolve(model.space.table()))
      return BasicFastSurface<Axes>(model.space, *model.control_points);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): exact numbers can do it
  }
  return std::nullopt;
}

}  // namespace

template <std::size_t Axes>
Warnings tabulate_map(std::istream& points, std::ostream& out, const BasicModel<Axes>& model,
                      int total_order) {
  if (total_order < 0) throw InputError("the order of a derivative cannot be negative");
  const auto& control = model.control_points;
  if (control) {
    require_valid(*control, model.space);
    if (control->points.empty()) throw InputError("the map has no control points");
  }
  const auto surface = control ? in_doubles(model, total_order) : std::nullopt;
  if (surface || !control) return tabulate_in_doubles(points, out, model, surface, total_order);
  return tabulate_exactly(points, out, model, *control, total_order);
}

template Warnings tabulate_map(std::istream&, std::ostream&, const Model&, int);
template Warnings tabulate_map(std::istream&, std::ostream&, const volumes::Model&, int);

}  // namespace eglr
