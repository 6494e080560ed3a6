#include "eglr/formats/figure_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <variant>

#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

/// The one member of an object, whose key is among `kinds`.
std::pair<std::string, JsonValue> kind_of(const JsonValue& value, std::string_view what,
                                          std::initializer_list<std::string_view> kinds) {
  value.allow_keys(kinds);
  if (value.entries().size() == 1) return value.entries().front();
  value.refuse(fmt::format(R"({} has just one of "{}" and "{}")", what,
                           fmt::join(kinds.begin(), kinds.end() - 1, R"(", ")"),
                           *(kinds.end() - 1)));
}

template <class Round, std::size_t Axes>
Round round_from(const JsonValue& value) {
  value.allow_keys({"center", "radius"});
  return {value.member("center").point_on<Axes>(), value.member("radius").rational()};
}

template <class Straight, std::size_t Axes>
Straight segment_from(const JsonValue& value) {
  const auto ends = points_from<Axes>(value.elements(2, "two points"));
  return {ends[0], ends[1]};
}

template <class Value>
std::string kind_json(std::string_view kind, const Value& value) {
  return JsonObject().add(kind, value).text();
}

template <class Round>
std::string round_json(std::string_view kind, const Round& round) {
  return kind_json(kind, JsonObject().add("center", round.centre).add("radius", round.radius));
}

struct FigureSpeller {
  std::string operator()(Shape shape) const { return json_string(name_of(shape)); }
  std::string operator()(const Box& box) const { return kind_json("rectangle", box); }
  std::string operator()(const Segment& segment) const {
    return kind_json("segment", std::vector{segment.from, segment.to});
  }
  std::string operator()(const Polygon& polygon) const {
    return kind_json("polygon", polygon.corners);
  }
  std::string operator()(const Circle& circle) const { return round_json("circle", circle); }

  std::string operator()(volumes::Diagonal /*diagonal*/) const { return (*this)(Shape::diagonal); }
  std::string operator()(const volumes::Box& box) const { return kind_json("box", box); }
  std::string operator()(const volumes::Segment& segment) const {
    return kind_json("segment", std::vector{segment.from, segment.to});
  }
  std::string operator()(const volumes::FlatPlane& plane) const {
    return kind_json("plane", JsonObject().add("normal", plane.normal).add("offset", plane.offset));
  }
  std::string operator()(const volumes::Sphere& sphere) const {
    return round_json("sphere", sphere);
  }
  std::string operator()(const volumes::Triangle& triangle) const {
    return kind_json("triangle", std::vector(triangle.corners.begin(), triangle.corners.end()));
  }
};

}  // namespace

void read_figure(const JsonValue& value, Curve& curve) {
  if (!value.is_object()) {
    curve = value.named<Shape>();
    return;
  }
  const auto [kind, parts] = kind_of(value, "a curve", {"segment", "polygon", "circle"});
  if (kind == "segment") curve = segment_from<Segment, 2>(parts);
  if (kind == "polygon") curve = Polygon{points_from<2>(parts.elements())};
  if (kind == "circle") curve = round_from<Circle, 2>(parts);
}

void read_figure(const JsonValue& value, Region& region) {
  if (!value.is_object()) {
    region = value.named<Shape>();
    return;
  }
  const auto [kind, parts] = kind_of(value, "a region", {"rectangle", "polygon", "circle"});
  if (kind == "rectangle") region = parts.box();
  if (kind == "polygon") region = Polygon{points_from<2>(parts.elements())};
  if (kind == "circle") region = round_from<Circle, 2>(parts);
}

void read_figure(const JsonValue& value, volumes::Figure& figure) {
  if (!value.is_object()) {
    if (value.string() != "diagonal")
      value.refuse(R"(the only named shape in a volume is "diagonal")");
    figure = volumes::Diagonal();
    return;
  }
  const auto [kind, parts] = kind_of(value, "a figure", {"segment", "plane", "sphere", "triangle"});
  if (kind == "segment") figure = segment_from<volumes::Segment, 3>(parts);
  if (kind == "sphere") figure = round_from<volumes::Sphere, 3>(parts);
  if (kind == "plane") {
    parts.allow_keys({"normal", "offset"});
    figure =
        volumes::FlatPlane{parts.member("normal").point_on<3>(), parts.member("offset").rational()};
  }
  if (kind == "triangle") {
    const auto corners = points_from<3>(parts.elements(3, "three points"));
    figure = volumes::Triangle{{corners[0], corners[1], corners[2]}};
  }
}

void read_figure(const JsonValue& value, volumes::Solid& solid) {
  const auto [kind, parts] = kind_of(value, "a solid", {"box", "sphere"});
  if (kind == "box") solid = parts.box_on<3>();
  if (kind == "sphere") solid = round_from<volumes::Sphere, 3>(parts);
}

std::string spell_figure(const Curve& curve) { return std::visit(FigureSpeller(), curve); }
std::string spell_figure(const Region& region) { return std::visit(FigureSpeller(), region); }
std::string spell_figure(const volumes::Figure& figure) {
  return std::visit(FigureSpeller(), figure);
}
std::string spell_figure(const volumes::Solid& solid) { return std::visit(FigureSpeller(), solid); }

}  // namespace eglr
