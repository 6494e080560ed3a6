#include "eglr/formats/sequence_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <variant>

#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

constexpr int sequence_version = 1;

std::vector<Point> points_from(const std::vector<JsonValue>& list) {
  std::vector<Point> points;
  points.reserve(list.size());
  for (const JsonValue& point : list) points.push_back(point.point());
  return points;
}

Curve curve_from(const JsonValue& value) {
  if (!value.is_object()) return value.named<Shape>();
  value.allow_keys({"segment", "polygon", "circle"});
  std::vector<Curve> curves;
  if (const auto segment = value.find("segment")) {
    const auto ends = points_from(segment->elements(2, "two points"));
    curves.emplace_back(Segment{ends[0], ends[1]});
  }
  if (const auto polygon = value.find("polygon")) {
    curves.emplace_back(Polygon{points_from(polygon->elements())});
  }
  if (const auto circle = value.find("circle")) {
    circle->allow_keys({"center", "radius"});
    const Point centre = circle->member("center").point();
    curves.emplace_back(Circle{centre, circle->member("radius").rational()});
  }
  if (curves.size() != 1)
    value.refuse(R"(a curve has just one of "segment", "polygon" and "circle")");
  return curves.front();
}

Step step_from(const JsonValue& value) {
  value.allow_keys({"points", "boxes", "along", "repeat", "comment"});
  const auto points = value.find("points");
  const auto boxes = value.find("boxes");
  const auto along = value.find("along");
  if (!points && !boxes && !along) value.refuse(R"(a step needs "points", "boxes" or "along")");

  Step step;
  if (points) step.marks.points = points_from(points->elements());
  if (boxes) {
    for (const JsonValue& box : boxes->elements()) step.marks.boxes.push_back(box.box());
  }
  if (along) {
    for (const JsonValue& curve : along->is_array() ? along->elements() : std::vector{*along}) {
      step.marks.along.push_back(curve_from(curve));
    }
  }
  if (const auto repeat = value.find("repeat")) {
    step.repeat = repeat->integer();
    if (step.repeat < 0) repeat->refuse("the number of repeats cannot be negative");
  }
  return step;
}

Domain domain_from(const JsonValue& value) {
  value.allow_keys({"corner", "side", "roots"});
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

struct CurveSpeller {
  std::string operator()(Shape shape) const { return json_string(name_of(shape)); }
  std::string operator()(const Segment& segment) const {
    return fmt::format(R"({{"segment": [{}, {}]}})", to_json(segment.from), to_json(segment.to));
  }
  std::string operator()(const Polygon& polygon) const {
    return fmt::format(R"({{"polygon": {}}})", to_json(polygon.corners));
  }
  std::string operator()(const Circle& circle) const {
    return fmt::format(R"({{"circle": {{"center": {}, "radius": {}}}}})", to_json(circle.centre),
                       to_json(circle.radius));
  }
};

std::string spell_step(const Step& step) {
  const auto& [points, boxes, along] = step.marks;
  const auto spell_curve = [](const Curve& curve) { return std::visit(CurveSpeller(), curve); };
  std::vector<std::string> members;
  if (!points.empty() || step.marks == Marks())
    members.push_back(R"("points": )" + to_json(points));
  if (!boxes.empty()) members.push_back(R"("boxes": )" + to_json(boxes));
  if (!along.empty()) {
    members.push_back(R"("along": )" +
                      (along.size() == 1 ? spell_curve(along[0]) : json_list(along, spell_curve)));
  }
  if (step.repeat != 1) members.push_back(fmt::format(R"("repeat": {})", step.repeat));
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

}  // namespace

void write_sequence_json(std::ostream& out, const Sequence& sequence, std::string_view comment) {
  const Settings& settings = sequence.settings;
  out << fmt::format(
      R"({{"format": "eglr-sequence", "version": {}, "degree": {}, "variant": "{}", "grader": "{}")",
      sequence_version, to_json(settings.degree), name_of(settings.variant),
      name_of(settings.grader));
  if (settings.strategy != Strategy::eg) {
    out << R"(, "strategy": )" << json_string(name_of(settings.strategy));
  }
  if (!comment.empty()) out << ",\n \"comment\": " << json_string(comment);
  if (const Domain& domain = settings.domain; domain != Domain()) {
    out << ",\n "
        << fmt::format(R"("domain": {{"corner": [{}, {}], "side": {}, "roots": [{}, {}]}})",
                       to_json(domain.corner.x), to_json(domain.corner.y), to_json(domain.side),
                       domain.roots.x, domain.roots.y);
  }
  write_json_records(out, "steps", sequence.steps, spell_step);
  out << "}\n";
}

Sequence sequence_from(const JsonValue& root) {
  root.require_format("eglr-sequence", sequence_version);
  root.allow_keys({"format", "version", "degree", "variant", "grader", "strategy", "domain",
                   "steps", "comment", "$schema"});
  Sequence sequence;
  Settings& settings = sequence.settings;
  if (const auto degree = root.find("degree")) settings.degree = degree->degree();
  if (const auto variant = root.find("variant")) settings.variant = variant->named<Variant>();
  if (const auto grader = root.find("grader")) settings.grader = grader->named<Grader>();
  if (const auto strategy = root.find("strategy")) settings.strategy = strategy->named<Strategy>();
  if (const auto domain = root.find("domain")) settings.domain = domain_from(*domain);
  for (const JsonValue& step : root.member("steps").elements()) {
    sequence.steps.push_back(step_from(step));
  }
  return sequence;
}

}  // namespace eglr
