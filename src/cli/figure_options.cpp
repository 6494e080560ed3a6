#include "cli/figure_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <sstream>

#include "cli/marks.hpp"
#include "cli/model.hpp"
#include "cli/values.hpp"
#include "eglr/base/large_vector.hpp"
#include "eglr/marks_file.hpp"

namespace eglr::cli {

namespace {

std::vector<std::string> parse_axis_names(std::string_view text) {
  const auto parts = split_list(text);
  if (parts.size() != 2 && parts.size() != 3)
    throw InputError("expected two or three names, such as u,v; found " + quote(text));
  return {parts.begin(), parts.end()};
}

PerAxis<double> parse_eye(std::string_view text) {
  const std::vector<Rational> angles = parse_numbers(text);
  if (angles.size() != 2 || std::ranges::max(angles) > 360 || std::ranges::min(angles) < -360)
    throw InputError("expected two angles from -360 to 360, such as -60,30; found " + quote(text));
  return {angles[0].to_double(), angles[1].to_double()};
}

bool parse_shade(std::string_view text) {
  constexpr std::array<std::string_view, 2> names{"none", "level"};
  return find_name("shading", text, names) == 1;
}

template <class Item>
void add_new(std::vector<Item>& list, const std::vector<Item>& more) {
  for (const Item& item : more) {
    if (std::ranges::find(list, item) == list.end()) list.push_back(item);
  }
}

}  // namespace

FigureOptions::FigureOptions(const Arguments& arguments, bool writes_grid) {
  view_.is_mapped = arguments.has("--mapped");
  const auto is_given = [&](std::string_view name) { return arguments.has(name); };
  if (!std::ranges::any_of(names(), is_given) && (!view_.is_mapped || writes_grid)) return;
  if (!view_.is_mapped) warn_of_no_effect(arguments, {"--view"}, "without --mapped");
  view_.look = {
      .window = arguments.get("--zoom", parse_box),
      .has_title = !arguments.has("--no-title"),
      .has_axes = arguments.has("--axes") || arguments.has("--axis-labels"),
      .axis_names = arguments.get("--axis-labels", parse_axis_names).value_or(Look().axis_names),
      .shows_levels = arguments.get("--shade", parse_shade),
      .marks = {.along = arguments.all("--curve", read_curve)},
      .eye = arguments.get("--view", parse_eye)};
  view_.shading = {arguments.has("--legend") ? arguments.all("--legend").front() : "value",
                   {},
                   arguments.has("--log-scale")};
  if (!arguments.has("--values")) {
    warn_of_no_effect(arguments, {"--legend"}, "without --values");
    // The errors of a fit are values too.
    if (!arguments.has("DATA") || arguments.has("--shade"))
      warn_of_no_effect(arguments, {"--log-scale"}, "without --values");
    return;
  }
  if (arguments.has("--shade")) throw InputError("give only one of --shade and --values");
  values_file_ = arguments.all("--values").front();
  values_ = read_input(values_file_, [](std::istream& in) {
    return std::string(std::istreambuf_iterator<char>(in), {});
  });
}

std::vector<std::string_view> FigureOptions::names() {
  std::vector<std::string_view> all{show_marks_option().names};
  for (const Option& option : figure_options()) all.emplace_back(option.names);
  return all;
}

std::vector<std::string> FigureOptions::inputs(const Arguments& arguments) {
  std::vector<std::string> files = arguments.all("--values");
  add_files_of_shapes(files, arguments.all("--curve"));
  return files;
}

void FigureOptions::show(const Marks& marks) {
  if (!view_.look) return;
  Marks& shown = view_.look->marks;
  shown.points.insert(shown.points.end(), marks.points.begin(), marks.points.end());
  add_new(shown.along, marks.along);
  add_new(shown.inside, marks.inside);
}

template <std::size_t Axes>
View FigureOptions::view_of(const BasicModel<Axes>& model) const {
  View view = view_;
  if (view.look && view.is_mapped && !model.control_points)
    print_warnings("--mapped", {"the mesh has no control points, so it is drawn as it is"});
  if (values_file_.empty()) return view;
  std::istringstream in(values_);
  auto& values = view.shading.values;
  Warnings warnings;
  values = at_place(input_name(values_file_),
                    [&] { return read_box_values_with_warnings(in, model, warnings); });
  print_warnings(input_name(values_file_), warnings);
  const auto missing = std::ranges::count_if(values, [](double each) { return std::isnan(each); });
  if (missing > 0) {
    print_warnings(input_name(values_file_),
                   {fmt::format("no value for {} of the {} boxes, which are drawn grey", missing,
                                values.size())});
  }
  return view;
}

template View FigureOptions::view_of(const Model&) const;
template View FigureOptions::view_of(const volumes::Model&) const;

Option show_marks_option() {
  return {"--show-marks", "", "Draw the points, curves and regions that the steps mark"};
}

std::vector<Option> look_options() {
  return {{"--zoom", "X0,X1,Y0,Y1", "Figure: show only this window of the domain, or of the slice"},
          {"--axes", "", "Figure: draw the axes, with ticks"},
          {"--axis-labels", "X,Y[,Z]", "Figure: the same, with these names"},
          {"--no-title", "", "Figure: leave out the title and the notes"},
          {"--curve", "SHAPE", "Figure: draw this curve, spelt as for refine --along",
           Option::Times::any},
          {"--shade", "HOW", "Figure: level or none (default: level in SVG, none in TikZ)"}};
}

std::vector<Option> figure_options() {
  return joined<Option>(
      {look_options(),
       {{"--values", "FILE",
         "Figure: shade by the CSV rows x0,x1,y0,y1,value, or x,y,value with a\npoint of the box"},
        {"--legend", "NAME", "Figure: what the values are called"},
        {"--log-scale", "", "Figure: shade by the logarithm of the values"},
        {"--view", "AROUND,ABOVE",
         "Figure: see the --mapped mesh from there, in degrees (default -60,30)"}}});
}

}  // namespace eglr::cli
