#include "eglr/text/json_value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "eglr/lr/any_axes.hpp"

namespace eglr {

namespace {

/// The way down to a node, as ".steps[1].points".
std::optional<std::string> way_down(const JsonNode& from, const JsonNode& to) {
  if (&from == &to) return "";
  for (std::size_t i = 0; i < from.children.size(); ++i) {
    if (const auto rest = way_down(from.children[i], to)) {
      const bool is_list = from.kind == JsonNode::Kind::array;
      return (is_list ? fmt::format("[{}]", i) : '.' + from.children[i].key) + *rest;
    }
  }
  return std::nullopt;
}

}  // namespace

struct JsonValue::Origin {
  const JsonNode* node;
  std::string path;
  std::optional<std::size_t> index;
};

JsonValue::JsonValue(const JsonNode& node, std::string path, std::optional<std::size_t> index)
    : node_(&node),
      origin_(std::make_shared<const Origin>(Origin{&node, std::move(path), index})) {}

std::string JsonValue::path() const {
  std::string way = way_down(*origin_->node, *node_).value();
  if (origin_->index) way = fmt::format("[{}]{}", *origin_->index, way);
  return origin_->path.empty() && way.starts_with('.') ? way.substr(1) : origin_->path + way;
}

std::string JsonValue::place() const {
  const std::string found = path();
  return fmt::format("line {}{}{}", node_->line, found.empty() ? "" : ", ", printable(found));
}

void JsonValue::refuse(const std::string& cause) const { throw InputError(place() + ": " + cause); }

void JsonValue::expected(std::string_view what) const {
  std::string found = node_->kind == JsonNode::Kind::string ? quote(node_->text) : node_->text;
  if (is_array()) found = fmt::format("a list of {}", node_->children.size());
  if (is_object()) found = "an object";
  refuse(fmt::format("expected {}, found {}", what, found));
}

const std::vector<JsonNode>& JsonValue::members() const {
  if (!is_object()) expected("an object");
  return node_->children;
}

JsonValue JsonValue::view_of(const JsonNode& child) const {
  JsonValue view = *this;
  view.node_ = &child;
  return view;
}

void JsonValue::allow_keys(std::initializer_list<std::string_view> keys) const {
  for (const JsonNode& member : members()) {
    if (std::ranges::find(keys, member.key) == keys.end()) {
      JsonValue(member, path()).blame([&] { find_name("key", member.key, keys); });
    }
    if (std::ranges::count(members(), member.key, &JsonNode::key) > 1) {
      view_of(member).refuse("this key is given twice");
    }
  }
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  const auto member = std::ranges::find(members(), key, &JsonNode::key);
  if (member == members().end()) return std::nullopt;
  return view_of(*member);
}

JsonValue JsonValue::member(std::string_view key) const {
  if (auto found = find(key)) return *std::move(found);
  refuse(fmt::format("the key \"{}\" is missing", key));
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::entries() const {
  std::vector<std::pair<std::string, JsonValue>> views;
  for (const JsonNode& member : members()) views.emplace_back(member.key, view_of(member));
  return views;
}

std::vector<JsonValue> JsonValue::elements() const {
  if (!is_array()) expected("a list");
  std::vector<JsonValue> views;
  views.reserve(node_->children.size());
  for (const JsonNode& element : node_->children) views.push_back(view_of(element));
  return views;
}

void JsonValue::require_length(std::size_t count, std::string_view form) const {
  if (!is_array() || node_->children.size() != count) expected(form);
}

std::vector<JsonValue> JsonValue::elements(std::size_t count, std::string_view form) const {
  require_length(count, form);
  return elements();
}

const std::string& JsonValue::string() const {
  if (node_->kind != JsonNode::Kind::string) expected("a string");
  return node_->text;
}

bool JsonValue::boolean() const {
  if (node_->kind != JsonNode::Kind::literal || node_->text == "null") expected("true or false");
  return node_->text == "true";
}

const std::string& JsonValue::digits() const {
  if (node_->kind != JsonNode::Kind::string && node_->kind != JsonNode::Kind::number)
    expected("a number");
  return node_->text;
}

Rational JsonValue::rational() const {
  const std::string& text = digits();
  return blame([&] { return Rational::parse(text); });
}

JsonValue JsonValue::remembering(ByWord<Coordinate>& known) const {
  JsonValue view = *this;
  view.known_ = &known;
  return view;
}

Coordinate JsonValue::coordinate_of(const JsonNode& node) const {
  try {
    const auto read = [&] { return Coordinate::of(node.text); };
    return known_ != nullptr ? known_->get(node.text, read) : read();
  } catch (const InputError&) {
    // This fails too, and tells the place, or that the node is no number at all.
    return Coordinate(view_of(node).rational());
  }
}

Knots JsonValue::knots() const {
  if (!is_array()) expected("a list");
  Knots knots;
  knots.reserve(length());
  for (const JsonNode& knot : node_->children) knots.push_back(coordinate_of(knot));
  return knots;
}

Coordinate JsonValue::dyadic() const {
  const std::string& text = digits();
  return blame([&] { return Coordinate::parse(text); });
}

int JsonValue::integer() const {
  const std::string& text = digits();
  return blame([&] { return static_cast<int>(parse_integer(text, INT_MIN, INT_MAX)); });
}

template <std::size_t Axes>
PerAxis<Rational, Axes> JsonValue::point_on() const {
  require_length(Axes, Axes == 2 ? "a point [x, y]" : "a point [x, y, z]");
  return per_axis<Axes>(
      [&](Axis axis) { return element(static_cast<std::size_t>(axis)).rational(); });
}

Interval JsonValue::interval() const {
  const auto ends = elements(2, "an interval [from, to]");
  return {ends[0].coordinate(), ends[1].coordinate()};
}

template <std::size_t Axes>
BasicBox<Coordinate, Axes> JsonValue::box_on() const {
  const std::string_view form =
      Axes == 2 ? "a box [x0, x1, y0, y1]" : "a box [x0, x1, y0, y1, z0, z1]";
  require_length(2 * Axes, form);
  auto result =
      nd::box_of_edges<Axes>([&](std::size_t k) { return coordinate_of(node_->children[k]); });
  if (!overlaps(result, result)) {
    refuse(fmt::format("{} needs x0 < x1{}", form,
                       Axes == 2 ? " and y0 < y1" : ", y0 < y1 and z0 < z1"));
  }
  return result;
}

template <std::size_t Axes>
PerAxis<int, Axes> JsonValue::degree_on() const {
  if (is_array()) require_length(Axes, Axes == 2 ? "a bidegree [p1, p2]" : "a degree [p1, p2, p3]");
  return per_axis<Axes>([&](Axis axis) {
    const int degree = (is_array() ? element(static_cast<std::size_t>(axis)) : *this).integer();
    blame([&] { require_valid(Degree{degree, degree}); });
    return degree;
  });
}

template Point JsonValue::point_on<2>() const;
template Box JsonValue::box_on<2>() const;
template Degree JsonValue::degree_on<2>() const;
template volumes::Point JsonValue::point_on<3>() const;
template volumes::Box JsonValue::box_on<3>() const;
template volumes::Degree JsonValue::degree_on<3>() const;

void JsonValue::require_format(std::string_view name, int newest_version) const {
  if (const auto format = find("format"); format && format->string() != name) {
    format->expected(quote(name));
  }
  if (const auto version = find("version")) {
    if (version->integer() < 1 || version->integer() > newest_version) {
      version->refuse(fmt::format("this release reads {} up to version {}, not version {}", name,
                                  newest_version, version->integer()));
    }
  }
}

}  // namespace eglr
