#include "eglr/formats/sequence_json.hpp"

#include <algorithm>
#include <variant>

#include "eglr/formats/start_json.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

constexpr int newest_sequence_version = 2;

std::vector<Point> points_from(const std::vector<JsonValue>& list) {
  std::vector<Point> points;
  points.reserve(list.size());
  for (const JsonValue& point : list) points.push_back(point.point());
  return points;
}

Circle circle_from(const JsonValue& value) {
  value.allow_keys({"center", "radius"});
  const Point centre = value.member("center").point();
  return {centre, value.member("radius").rational()};
}

Curve curve_from(const JsonValue& value) {
  if (!value.is_object()) return value.named<Shape>();
  value.allow_keys({"segment", "polygon", "circle"});
  if (value.entries().size() != 1)
    value.refuse(R"(a curve has just one of "segment", "polygon" and "circle")");
  if (const auto polygon = value.find("polygon")) return Polygon{points_from(polygon->elements())};
  if (const auto circle = value.find("circle")) return circle_from(*circle);
  const auto ends = points_from(value.member("segment").elements(2, "two points"));
  return Segment{ends[0], ends[1]};
}

Region region_from(const JsonValue& value) {
  if (!value.is_object()) return value.named<Shape>();
  value.allow_keys({"rectangle", "polygon", "circle"});
  if (value.entries().size() != 1)
    value.refuse(R"(a region has just one of "rectangle", "polygon" and "circle")");
  if (const auto polygon = value.find("polygon")) return Polygon{points_from(polygon->elements())};
  if (const auto circle = value.find("circle")) return circle_from(*circle);
  return value.member("rectangle").box();
}

/// One alone may stand without a list.
std::vector<JsonValue> figures_of(const JsonValue& value) {
  return value.is_array() ? value.elements() : std::vector{value};
}

Step step_from(const JsonValue& value) {
  value.allow_keys({"points", "boxes", "along", "inside", "repeat", "comment"});
  const auto points = value.find("points");
  const auto boxes = value.find("boxes");
  const auto along = value.find("along");
  const auto inside = value.find("inside");
  if (!points && !boxes && !along && !inside)
    value.refuse(R"(a step needs "points", "boxes", "along" or "inside")");

  Step step;
  if (points) step.marks.points = points_from(points->elements());
  if (boxes) {
    for (const JsonValue& box : boxes->elements()) step.marks.boxes.push_back(box.box());
  }
  if (along) {
    for (const JsonValue& curve : figures_of(*along)) step.marks.along.push_back(curve_from(curve));
  }
  if (inside) {
    for (const JsonValue& region : figures_of(*inside))
      step.marks.inside.push_back(region_from(region));
  }
  if (const auto repeat = value.find("repeat")) {
    step.repeat = repeat->integer();
    if (step.repeat < 0) repeat->refuse("the number of repeats cannot be negative");
  }
  return step;
}

Domain domain_from(const JsonValue& value, const Degree& degree) {
  value.allow_keys({"corner", "side", "roots", "knots"});
  if (const auto knots = value.find("knots")) {
    if (value.entries().size() > 1)
      value.refuse(R"("knots" stands in place of "corner", "side" and "roots")");
    return Domain::of_knots(start_from(*knots, degree));
  }
  Domain domain;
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
  return domain;
}

struct FigureSpeller {
  std::string operator()(const Box& box) const { return JsonObject().add("rectangle", box).text(); }
  std::string operator()(Shape shape) const { return json_string(name_of(shape)); }
  std::string operator()(const Segment& segment) const {
    return JsonObject().add("segment", std::vector{segment.from, segment.to}).text();
  }
  std::string operator()(const Polygon& polygon) const {
    return JsonObject().add("polygon", polygon.corners).text();
  }
  std::string operator()(const Circle& circle) const {
    return JsonObject()
        .add("circle", JsonObject().add("center", circle.centre).add("radius", circle.radius))
        .text();
  }
};

/// One alone stands without a list.
template <class Figure>
void add_figures(JsonObject& step, std::string_view key, const std::vector<Figure>& figures) {
  const auto spell = [](const Figure& figure) { return std::visit(FigureSpeller(), figure); };
  if (figures.empty()) return;
  step.add_json(key, figures.size() == 1 ? spell(figures[0]) : json_list(figures, spell));
}

std::string spell_step(const Step& step) {
  const Marks& marks = step.marks;
  JsonObject object;
  if (!marks.points.empty() || marks == Marks()) object.add("points", marks.points);
  if (!marks.boxes.empty()) object.add("boxes", marks.boxes);
  add_figures(object, "along", marks.along);
  add_figures(object, "inside", marks.inside);
  if (step.repeat != 1) object.add("repeat", step.repeat);
  return object.text();
}

JsonObject spell_domain(const Domain& domain) {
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

}  // namespace

int version_for(const Sequence& sequence) {
  const Domain& domain = sequence.settings.domain;
  const bool fits_first =
      fits_version_1(sequence.settings.degree) && !domain.has_knots() && domain.side.is_dyadic() &&
      is_dyadic_box(domain.box()) && std::ranges::all_of(sequence.steps, [](const Step& step) {
        return step.marks.inside.empty() && std::ranges::all_of(step.marks.boxes, is_dyadic_box);
      });
  return fits_first ? 1 : newest_sequence_version;
}

void write_sequence_json(std::ostream& out, const Sequence& sequence, std::string_view comment) {
  const Settings& settings = sequence.settings;
  JsonObject head;
  head.add("format", "eglr-sequence")
      .add("version", version_for(sequence))
      .add("degree", settings.degree);
  head.add("variant", name_of(settings.variant)).add("grader", name_of(settings.grader));
  if (settings.strategy != Strategy::eg) head.add("strategy", name_of(settings.strategy));
  if (!comment.empty()) head.new_line().add("comment", comment);
  if (settings.domain != Domain()) head.new_line().add("domain", spell_domain(settings.domain));
  out << head.opening();
  write_json_records(out, "steps", sequence.steps, spell_step);
  out << "}\n";
}

Sequence sequence_from(const JsonValue& root) {
  root.require_format("eglr-sequence", newest_sequence_version);
  root.allow_keys({"format", "version", "degree", "variant", "grader", "strategy", "domain",
                   "steps", "comment", "$schema"});
  Sequence sequence;
  Settings& settings = sequence.settings;
  if (const auto degree = root.find("degree")) settings.degree = degree->degree();
  if (const auto variant = root.find("variant")) settings.variant = variant->named<Variant>();
  if (const auto grader = root.find("grader")) settings.grader = grader->named<Grader>();
  if (const auto strategy = root.find("strategy")) settings.strategy = strategy->named<Strategy>();
  if (const auto domain = root.find("domain"))
    settings.domain = domain_from(*domain, settings.degree);
  for (const JsonValue& step : root.member("steps").elements()) {
    sequence.steps.push_back(step_from(step));
  }
  return sequence;
}

}  // namespace eglr
