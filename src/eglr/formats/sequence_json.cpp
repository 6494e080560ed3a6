#include "eglr/formats/sequence_json.hpp"

#include <algorithm>

#include "eglr/formats/figure_json.hpp"
#include "eglr/formats/start_json.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

constexpr int newest_sequence_version = 3;

/// One alone may stand without a list.
std::vector<JsonValue> figures_of(const JsonValue& value) {
  return value.is_array() ? value.elements() : std::vector{value};
}

/// A weight is allowed, so that records may be copied from a mesh file.
template <std::size_t Axes>
void read_functions(const JsonValue& list, BasicMarks<Axes>& marks) {
  for (const JsonValue& record : list.elements()) {
    Axes == 2 ? record.allow_keys({"x", "y", "weight"})
              : record.allow_keys({"x", "y", "z", "weight"});
    marks.functions.push_back(
        per_axis<Axes>([&](Axis axis) { return record.member(key_of(axis)).knots(); }));
  }
}

template <std::size_t Axes>
BasicStep<Axes> step_from(const JsonValue& value) {
  value.allow_keys(
      {"points", "boxes", "along", "inside", "functions", "to_level", "repeat", "comment"});
  const auto points = value.find("points");
  const auto boxes = value.find("boxes");
  const auto along = value.find("along");
  const auto inside = value.find("inside");
  const auto functions = value.find("functions");
  if (!points && !boxes && !along && !inside && !functions)
    value.refuse(R"(a step needs "points", "boxes", "along", "inside" or "functions")");

  BasicStep<Axes> step;
  if (points) step.marks.points = points_from<Axes>(points->elements());
  if (boxes) {
    for (const JsonValue& box : boxes->elements()) step.marks.boxes.push_back(box.box_on<Axes>());
  }
  if (along) {
    for (const JsonValue& curve : figures_of(*along))
      read_figure(curve, step.marks.along.emplace_back());
  }
  if (inside) {
    for (const JsonValue& region : figures_of(*inside))
      read_figure(region, step.marks.inside.emplace_back());
  }
  if (functions) read_functions(*functions, step.marks);
  if (const auto level = value.find("to_level")) {
    step.marks.to_level = level->integer();
    if (step.marks.to_level < 0) level->refuse("a level cannot be negative");
  }
  if (const auto repeat = value.find("repeat")) {
    step.repeat = repeat->integer();
    if (step.repeat < 0) repeat->refuse("the number of repeats cannot be negative");
  } else {
    step.repeat = value.blame([&] { return default_repeat(step.marks); });
  }
  return step;
}

/// None if it is given as equal squares or cubes.
std::optional<JsonValue> knots_of_domain(const JsonValue& value) {
  value.allow_keys({"corner", "side", "roots", "knots"});
  if (value.find("knots") && value.entries().size() > 1)
    value.refuse(R"("knots" stands in place of "corner", "side" and "roots")");
  return value.find("knots");
}

void read_domain(const JsonValue& value, volumes::Settings& settings) {
  if (const auto knots = knots_of_domain(value)) {
    settings.start = start_from(*knots, settings.degree);
    return;
  }
  const auto corner =
      value.find("corner") ? value.member("corner").point_on<3>() : volumes::Point();
  const Coordinate side = value.find("side") ? value.member("side").coordinate() : 1;
  std::vector<int> roots;
  if (const auto counts = value.find("roots")) {
    for (const JsonValue& count : counts->elements(3, "the numbers of roots [l, m, n]"))
      roots.push_back(count.integer());
  }
  roots.resize(3, 1);
  value.blame([&] {
    for (const int count : roots) require_valid(Domain{.side = side, .roots = {count, 1}});
    Limits().require_boxes(Integer(roots[0]) * roots[1] * roots[2]);
  });
  settings.start = per_axis<3>([&](Axis axis) {
    const Coordinate low(corner[axis]);
    const int count = roots[static_cast<std::size_t>(axis)];
    return even_knots({low, low + (side * count)}, count);
  });
}

void read_domain(const JsonValue& value, Settings& settings) {
  Domain& domain = settings.domain;
  if (const auto knots = knots_of_domain(value)) {
    domain = Domain::of_knots(start_from(*knots, settings.degree));
    return;
  }
  if (const auto corner = value.find("corner")) {
    const auto parts = corner->elements(2, "a point [x, y]");
    domain.corner = {parts[0].coordinate(), parts[1].coordinate()};
  }
  if (const auto side = value.find("side")) domain.side = side->coordinate();
  if (const auto roots = value.find("roots")) {
    const auto counts = roots->elements(2, "the numbers of roots [m, n]");
    domain.roots = {counts[0].integer(), counts[1].integer()};
  }
  value.blame([&] { require_valid(domain); });
}

/// One alone stands without a list.
template <class Figure>
void add_figures(JsonObject& step, std::string_view key, const std::vector<Figure>& figures) {
  const auto spell = [](const Figure& figure) { return spell_figure(figure); };
  if (figures.empty()) return;
  step.add_json(key, figures.size() == 1 ? spell(figures[0]) : json_list(figures, spell));
}

template <std::size_t Axes>
std::string spell_step(const BasicStep<Axes>& step) {
  const BasicMarks<Axes>& marks = step.marks;
  JsonObject object;
  if (!marks.points.empty() || marks == BasicMarks<Axes>{.to_level = marks.to_level})
    object.add("points", marks.points);
  if (!marks.boxes.empty()) object.add("boxes", marks.boxes);
  add_figures(object, "along", marks.along);
  add_figures(object, "inside", marks.inside);
  if (!marks.functions.empty()) object.add("functions", marks.functions);
  if (marks.to_level) object.add("to_level", *marks.to_level);
  const bool is_default =
      marks.to_level ? step.repeat == until_unmarked && marks.boxes.empty() : step.repeat == 1;
  if (!is_default) object.add("repeat", step.repeat);
  return object.text();
}

/// None for the default.
std::optional<JsonObject> spell_domain(const volumes::Settings& settings) {
  if (settings.start == volumes::Settings().start) return std::nullopt;
  return spell_start(settings.start);
}

std::optional<JsonObject> spell_domain(const Settings& settings) {
  const Domain& domain = settings.domain;
  if (domain == Domain()) return std::nullopt;
  if (domain.has_knots()) return spell_start(domain.start());
  return JsonObject()
      .add("corner", Point{domain.corner.x, domain.corner.y})
      .add("side", domain.side)
      .add("roots", domain.roots);
}

bool is_dyadic_box(const Box& box) {
  return std::ranges::all_of(Knots{box.x.low, box.x.high, box.y.low, box.y.high},
                             &Coordinate::is_dyadic);
}

template <std::size_t Axes>
void write_sequence(std::ostream& out, const BasicSequence<Axes>& sequence,
                    std::string_view comment) {
  const auto& settings = sequence.settings;
  JsonObject head;
  head.add("format", "eglr-sequence")
      .add("version", version_for(sequence))
      .add("degree", settings.degree);
  head.add("variant", name_of(settings.variant)).add("grader", name_of(settings.grader));
  if (settings.strategy != Strategy::eg) head.add("strategy", name_of(settings.strategy));
  if (!comment.empty()) head.new_line().add("comment", comment);
  if (const auto domain = spell_domain(settings)) head.new_line().add("domain", *domain);
  out << head.opening();
  write_json_records(out, "steps", sequence.steps, spell_step<Axes>);
  out << "}\n";
}

template <class AnySequence>
bool names_a_level(const AnySequence& sequence) {
  return std::ranges::any_of(sequence.steps,
                             [](const auto& step) { return step.marks.to_level.has_value(); });
}

}  // namespace

int version_for(const Sequence& sequence) {
  if (names_a_level(sequence)) return 3;
  const Domain& domain = sequence.settings.domain;
  const bool fits_first = sequence.settings.strategy != Strategy::n2s2 &&
                          fits_version_1(sequence.settings.degree) && !domain.has_knots() &&
                          domain.side.is_dyadic() && is_dyadic_box(domain.box()) &&
                          std::ranges::all_of(sequence.steps, [](const Step& step) {
                            return step.marks.inside.empty() && step.marks.functions.empty() &&
                                   std::ranges::all_of(step.marks.boxes, is_dyadic_box);
                          });
  return fits_first ? 1 : 2;
}

int version_for(const volumes::Sequence& sequence) {
  const auto marks_functions = [](const volumes::Step& step) {
    return !step.marks.functions.empty();
  };
  return names_a_level(sequence) || std::ranges::any_of(sequence.steps, marks_functions) ? 3 : 2;
}

void write_sequence_json(std::ostream& out, const Sequence& sequence, std::string_view comment) {
  write_sequence<2>(out, sequence, comment);
}

void write_sequence_json(std::ostream& out, const volumes::Sequence& sequence,
                         std::string_view comment) {
  write_sequence<3>(out, sequence, comment);
}

bool is_volume_sequence(const JsonValue& root) {
  if (const auto degree = root.find("degree"); degree && degree->is_array())
    return degree->length() == 3;
  const auto domain = root.find("domain");
  return domain && domain->is_object() &&
         std::ranges::any_of(domain->entries(),
                             [](const auto& entry) { return entry.second.length() == 3; });
}

template <std::size_t Axes>
BasicSequence<Axes> sequence_from(const JsonValue& root) {
  root.require_format("eglr-sequence", newest_sequence_version);
  root.allow_keys({"format", "version", "degree", "variant", "grader", "strategy", "domain",
                   "steps", "comment", "$schema"});
  BasicSequence<Axes> sequence;
  auto& settings = sequence.settings;
  if (const auto degree = root.find("degree")) settings.degree = degree->degree_on<Axes>();
  if (const auto variant = root.find("variant")) settings.variant = variant->named<Variant>();
  if (const auto grader = root.find("grader")) settings.grader = grader->named<Grader>();
  if (const auto strategy = root.find("strategy")) settings.strategy = strategy->named<Strategy>();
  if (const auto domain = root.find("domain")) read_domain(*domain, settings);
  for (const JsonValue& step : root.member("steps").elements()) {
    sequence.steps.push_back(step_from<Axes>(step));
  }
  return sequence;
}

template Sequence sequence_from<2>(const JsonValue&);
template volumes::Sequence sequence_from<3>(const JsonValue&);

}  // namespace eglr
