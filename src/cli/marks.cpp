#include "cli/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <iterator>
#include <utility>

#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "cli/table.hpp"
#include "cli/volume_values.hpp"
#include "eglr/formats/snap_marks.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/splitting.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr::cli {

namespace {

constexpr std::string_view corners_from_file = "polygon:@";

Region read_region(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return from_name<Shape>(text);
  constexpr std::array<std::string_view, 4> kinds{"rectangle", "box", "polygon", "circle"};
  const std::string_view kind = kinds.at(find_name("region", text.substr(0, colon), kinds));
  const std::string_view numbers = text.substr(colon + 1);
  if (kind == "rectangle" || kind == "box") return parse_box(numbers);
  const std::size_t count = split_list(numbers).size();
  if (kind == "circle" && count == 3) return std::get<Circle>(parse_curve(text));
  if (kind == "polygon" && (count % 2 == 0 || numbers.starts_with('@'))) {
    return std::get<Polygon>(read_curve(text));
  }
  throw InputError(
      "expected rectangle:X0,X1,Y0,Y1 or polygon:X0,Y0,X1,Y1,... or polygon:@FILE or "
      "circle:X,Y,R, found " +
      quote(text));
}

template <std::size_t Axes>
BasicMarks<Axes> marks_from(const Arguments& arguments) {
  BasicMarks<Axes> marks{.points = arguments.all("--at", parse_point_on<Axes>)};
  if constexpr (Axes == 2) {
    marks.along = arguments.all("--along", read_curve);
    marks.inside = arguments.all("--inside", read_region);
  } else {
    marks.along = arguments.all("--along", parse_figure);
    marks.inside = arguments.all("--inside", parse_solid);
  }
  return marks;
}

template <class Item>
void move_to_end(std::vector<Item>& list, std::vector<Item> more) {
  if (more.size() > list.size()) std::swap(list, more);
  std::ranges::move(more, std::back_inserter(list));
}

}  // namespace

Curve read_curve(std::string_view text) {
  if (!text.starts_with(corners_from_file)) return parse_curve(text);
  return Polygon{
      read_table(std::string(text.substr(corners_from_file.size())), read_points_with_warnings)};
}

void add_files_of_shapes(std::vector<std::string>& files, const std::vector<std::string>& shapes) {
  for (const std::string& shape : shapes) {
    if (shape.starts_with(corners_from_file))
      files.push_back(shape.substr(corners_from_file.size()));
  }
}

std::vector<Option> mark_options() {
  constexpr auto any = Option::Times::any;
  return {
      {"--along", "SHAPE",
       "Mark the boxes on diagonal, antidiagonal, triangle, circle, square,\nbean, "
       "segment:X0,Y0,X1,Y1, polygon:X0,Y0,..., polygon:@FILE or\ncircle:X,Y,R. In a volume: "
       "diagonal, plane:A,B,C,D, sphere:X,Y,Z,R,\nor segment: or triangle: and their points",
       any},
      {"--inside", "SHAPE",
       "Mark the boxes that overlap triangle, circle, square, bean,\nrectangle:X0,X1,Y0,Y1, or a "
       "polygon or circle as for --along.\nIn a volume: box:X0,X1,Y0,Y1,Z0,Z1 or sphere:X,Y,Z,R",
       any},
      {"--at", "X,Y[,Z]", "Mark the box that holds this point", any},
      {"--function", "KNOTS",
       "For n2s2 and structured: mark the function with the knots\nX0,X1,...:Y0,Y1,..., or with "
       "this index; eval gives both",
       any},
      {"--marks", "FILE",
       "Mark the points x,y or boxes x0,x1,y0,y1 of a CSV or JSON file;\n- is standard input", any},
      {"--to-level", "L",
       "Pass over boxes of level L or finer. Without --steps, repeat\nthese marks until none is "
       "marked"},
      {"--steps", "N",
       "Repeat these marks N times (default 1), after the file's steps.\nWithout marks, "
       "take only the file's first N steps"}};
}

std::vector<std::string> inputs_with_marks(const Arguments& arguments) {
  std::vector<std::string> files = arguments.all("FILE");
  for (const std::string& file : arguments.all("--marks")) files.push_back(file);
  add_files_of_shapes(files, arguments.all("--along"));
  add_files_of_shapes(files, arguments.all("--inside"));
  if (std::ranges::count(files, "-") > 1) require_one_standard_input("-", "-");
  return files;
}

template <std::size_t Axes>
MarkSteps<Axes>::MarkSteps(const Arguments& arguments)
    : count_(arguments.get("--steps", between(0, INT_MAX))),
      to_level_(arguments.get("--to-level", between(0, INT_MAX))),
      marks_(marks_from<Axes>(arguments)) {
  for (const char* option : {"--marks", "--at", "--inside", "--along", "--function"}) {
    if (arguments.has(option)) place_ = option;
  }
  if (to_level_ && !mark_something())
    throw InputError("--to-level needs marks: give --along, --inside, --at or --marks");
  for (const std::string& text : arguments.all("--function"))
    at_place("--function", [&] { take_function(text); });
  for (const std::string& file : arguments.all("--marks")) {
    const auto& [name, listed] =
        listed_.emplace_back(input_name(file), read_table(file, read_marks_with_warnings<Axes>));
    if (listed.marks == BasicMarks<Axes>()) print_warnings(name, {"it lists no points or boxes"});
    if (!listed.marks.boxes.empty() && count_ > 1) {
      throw InputError(name +
                       ": a box is gone once it is halved, so it cannot be marked in several "
                       "--steps; mark points, or a region with --inside");
    }
  }
}

template <std::size_t Axes>
void MarkSteps<Axes>::take_function(std::string_view text) {
  if (plain_integer(text)) {
    indices_.push_back(between<std::size_t>(0, INT64_MAX)(text));
  } else {
    marks_.functions.push_back(parse_function<Axes>(text));
  }
}

template <std::size_t Axes>
BasicSequence<Axes> MarkSteps<Axes>::cut(const BasicSequence<Axes>& sequence) const {
  if (!count_ || mark_something()) return sequence;
  const auto count = static_cast<std::size_t>(*count_);
  if (count > sequence.length())
    print_warnings("--steps", {fmt::format("the sequence has only {}", sequence.length())});
  return sequence.first(count);
}

template <std::size_t Axes>
void MarkSteps<Axes>::require_some(bool has_mesh) const {
  if (mark_something() || count_ == 0) return;
  if (has_mesh) {
    throw InputError(
        "nothing to refine: give --along or --at (or --inside or --marks), or use "
        "eglr check or eglr convert");
  }
  throw InputError("nothing to refine: give a sequence file, --along or --at (see --help)");
}

template <std::size_t Axes>
void MarkSteps<Axes>::take_as_meant(const BasicRoundedKnots<Axes>& rounded) {
  rounded_ = rounded;
  snap_marks(marks_, rounded);
}

template <std::size_t Axes>
void MarkSteps<Axes>::require_feasible_on(const SettingsOf<Axes>& settings, const Limits& limits) {
  domain_ = domain_of(settings);
  const int repeat = count_.value_or(to_level_ ? until_unmarked : 1);
  const auto require = [&](std::string_view option, BasicMarks<Axes> marks) {
    if (marks == BasicMarks<Axes>()) return;
    marks.to_level = to_level_;
    at_place(option, [&] { require_feasible_under(settings, {std::move(marks), repeat}, limits); });
  };
  require("--at", {.points = marks_.points});
  require("--along", {.along = marks_.along});
  require("--inside", {.inside = marks_.inside});
  BasicMarks<Axes> functions{.functions = marks_.functions};
  // The knots of an index are not known yet, and any function will do for this.
  if (!indices_.empty())
    functions.functions.push_back(nd::bernstein_basis(settings.degree, domain_).front().spline);
  require("--function", std::move(functions));
  if (!listed_.empty())
    at_place("--marks",
             [&] { limits.require_level(std::min(repeat, to_level_.value_or(repeat))); });
}

template <std::size_t Axes>
BasicMarks<Axes> MarkSteps<Axes>::apply_to(BasicRefinement<Axes>& refiner) {
  for (auto& [name, listed] : listed_) {
    BasicMarks<Axes> meant = at_place(name, [&, &marks = listed] {
      return meant_marks(std::move(marks), domain_, refiner, rounded_);
    });
    move_to_end(marks_.points, std::move(meant.points));
    move_to_end(marks_.boxes, std::move(meant.boxes));
  }
  for (const std::size_t index : indices_) {
    const SpaceOf<Axes>& space = refiner.space();
    const auto& table = space.table();
    if (index >= table.size()) {
      throw InputError(fmt::format("--function: there is no function {}; the last is {}", index,
                                   table.size() - 1));
    }
    marks_.functions.push_back(table.spline(index));
  }
  if (marks_ == BasicMarks<Axes>()) return {};
  BasicSequence<Axes> sequence;
  marks_.to_level = to_level_;
  const int repeat = count_ ? *count_ : at_place(place_, [&] { return default_repeat(marks_); });
  sequence.steps.push_back({std::exchange(marks_, {}), repeat});
  at_place(place_, [&] { run_steps(sequence, refiner); });
  return std::move(sequence.steps.front().marks);
}

template class MarkSteps<2>;
template class MarkSteps<3>;

}  // namespace eglr::cli
