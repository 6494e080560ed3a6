#include "cli/values.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <iostream>

#include "eglr/mesh.hpp"
#include "eglr/text/scanner.hpp"

namespace eglr::cli {

namespace {

PerAxis<int> parse_one_or_two(std::string_view text) {
  const auto parts = split_list(text);
  if (parts.size() > 2) throw InputError("expected one or two numbers, found " + quote(text));
  const auto whole = between(INT_MIN, INT_MAX);
  return {whole(parts.front()), whole(parts.back())};
}

Domain domain_from(const Arguments& arguments, Domain domain) {
  const auto box = arguments.get("--domain", parse_box);
  const auto roots = arguments.get("--roots", parse_roots);
  if (!box && !(roots && domain.has_knots())) {
    domain.roots = roots.value_or(domain.roots);
    return domain;
  }
  const PerAxis<int> parts = roots.value_or(domain.root_counts());
  at_place("--roots", [&] { require_valid(Domain{.roots = parts}, limits_from(arguments)); });
  return Domain::divided(box.value_or(domain.box()), parts);
}

}  // namespace

std::vector<std::string_view> split_list(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    std::string_view part = text.substr(start, end - start);
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    parts.push_back(part);
    start = end + 1;
  }
  return parts;
}

std::vector<Rational> parse_numbers(std::string_view text) {
  std::vector<Rational> numbers;
  for (const std::string_view part : split_list(text)) numbers.push_back(Rational::parse(part));
  return numbers;
}

Degree parse_degree(std::string_view text) {
  const Degree degree = parse_one_or_two(text);
  require_valid(degree);
  return degree;
}

PerAxis<int> parse_roots(std::string_view text) {
  const Domain domain{.roots = parse_one_or_two(text)};
  require_valid(domain);
  return domain.roots;
}

Point parse_point(std::string_view text) {
  const auto numbers = parse_numbers(text);
  if (numbers.size() != 2) throw InputError("expected a point X,Y, found " + quote(text));
  return {numbers[0], numbers[1]};
}

Box parse_box(std::string_view text) {
  const auto numbers = parse_numbers(text);
  if (numbers.size() != 4 || numbers[0] >= numbers[1] || numbers[2] >= numbers[3]) {
    throw InputError("expected X0,X1,Y0,Y1 with X0 < X1 and Y0 < Y1, found " + quote(text));
  }
  return {{Coordinate(numbers[0]), Coordinate(numbers[1])},
          {Coordinate(numbers[2]), Coordinate(numbers[3])}};
}

Curve parse_curve(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return from_name<Shape>(text);

  constexpr std::array<std::string_view, 3> kinds{"segment", "polygon", "circle"};
  const std::string_view kind = kinds.at(find_name("curve", text.substr(0, colon), kinds));
  const auto numbers = parse_numbers(text.substr(colon + 1));
  std::vector<Point> points;
  for (std::size_t i = 1; i < numbers.size(); i += 2)
    points.push_back({numbers[i - 1], numbers[i]});

  if (kind == "segment" && numbers.size() == 4) return Segment{points[0], points[1]};
  if (kind == "polygon" && numbers.size() % 2 == 0) return Polygon{points};
  if (kind == "circle" && numbers.size() == 3) return Circle{points[0], numbers[2]};
  throw InputError(
      "expected segment:X0,Y0,X1,Y1 or polygon:X0,Y0,X1,Y1,... or circle:X,Y,R, found " +
      quote(text));
}

template <std::size_t Axes>
PerAxis<Knots, Axes> parse_function(std::string_view text) {
  std::string plain(text.starts_with("B[") && text.ends_with(']') ? text.substr(2, text.size() - 3)
                                                                  : text);
  std::ranges::replace(plain, ',', ' ');
  std::ranges::replace(plain, ';', ':');
  if (std::ranges::count(plain, ':') != Axes - 1) {
    throw InputError(std::string("expected the knots X0,X1,...:Y0,Y1,...") +
                     (Axes == 2 ? "" : ":Z0,Z1,...") + " or an index, found " + quote(text));
  }
  std::ranges::replace(plain, ':', ',');
  const std::vector<std::string_view> lists = split_list(plain);
  return per_axis<Axes>([&](Axis axis) {
    Knots knots;
    for (const std::string_view knot : words_of(lists[static_cast<std::size_t>(axis)]))
      knots.emplace_back(Rational::parse(knot));
    return knots;
  });
}

template BSpline parse_function<2>(std::string_view);
template volumes::BSpline parse_function<3>(std::string_view);

std::chrono::milliseconds parse_seconds(std::string_view text) {
  const Rational seconds = Rational::parse(text);
  if (seconds.sign() <= 0) throw InputError("expected a positive time, found " + quote(text));
  if (seconds > INT_MAX) throw InputError(quote(text) + " seconds is far too long");
  const std::int64_t milliseconds = (seconds * 1000).floor().to_int64().value_or(0);
  return std::chrono::milliseconds(std::max<std::int64_t>(milliseconds, 1));
}

std::string parse_folder(std::string_view text) {
  if (text.empty()) throw InputError("a folder's name cannot be empty");
  if (text == "-") throw InputError("expected a folder, not standard output");
  return std::string(text);
}

std::vector<std::string> listed_under(const Arguments& arguments, std::string_view option) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.all(option)) {
    for (const std::string_view name : split_list(list)) names.emplace_back(name);
  }
  return names;
}

void warn_of_no_effect(const Arguments& arguments, const std::vector<std::string_view>& options,
                       std::string_view circumstance) {
  for (const std::string_view option : options) {
    if (!arguments.has(option)) continue;
    std::cerr << "eglr: warning: " << option << " has no effect " << circumstance << '\n';
  }
}

void warn_of_idle_settings(const Arguments& arguments, Strategy strategy) {
  if (strategy == Strategy::eg) return;
  const std::string circumstance = "with the strategy " + std::string(name_of(strategy));
  warn_of_no_effect(arguments, {"--grader"}, circumstance);
  if (strategy != Strategy::hlr && strategy != Strategy::n2s2)
    warn_of_no_effect(arguments, {"--variant"}, circumstance);
}

Option max_boxes_option() {
  return {"--max-boxes", "N", "Refuse meshes of more boxes (default 20000000)"};
}

Limits limits_from(const Arguments& arguments) {
  Limits limits{.box_advice = "--max-boxes"};
  limits.max_boxes =
      arguments.get("--max-boxes", between<std::size_t>(1, INT64_MAX)).value_or(limits.max_boxes);
  return limits;
}

Option json_option() { return {"--json", "", "Print one JSON object"}; }

Option degree_option() {
  return {"--degree", "P[,Q[,R]]", "Each from 1 to 40 (default 2,2); three make a volume"};
}

Option variant_option() {
  return {"--variant", "NAME", "horizontal (default) or vertical: the line that halves a square"};
}

Option grader_option() {
  return {"--grader", "NAME", "nested (default), or printed: Algorithm 2 as in the preprint"};
}

Option strategy_option() {
  return {"--strategy", "NAME",
          "eg (default), its rival n2s2, or a control: structured, full-span,\nminimum-span, hlr"};
}

Settings settings_from(const Arguments& arguments, Settings settings) {
  settings.degree = arguments.get("--degree", parse_degree).value_or(settings.degree);
  take_algorithm_options(arguments, settings);
  settings.domain = domain_from(arguments, settings.domain);
  return settings;
}

Option only_option() {
  return {"--only", "NAME,...",
          "Some of basis, no-spurious-lines, n2s, cover, partition-of-unity,\n"
          "local-independence, independence, dimension, a1, a2, nesting",
          Option::Times::any};
}

std::vector<Claim> claims_from(const Arguments& arguments) {
  const std::set<Claim> chosen = chosen_by_only<Claim>(arguments);
  return {chosen.begin(), chosen.end()};
}

}  // namespace eglr::cli
