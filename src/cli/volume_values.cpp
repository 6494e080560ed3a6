#include "cli/volume_values.hpp"

#include <algorithm>
#include <array>
#include <climits>

#include "eglr/lr/start.hpp"

namespace eglr::cli {

namespace {

/// As many numbers as `form`, such as "X,Y,Z", shows.
std::vector<Rational> numbers_like(std::string_view form, std::string_view text) {
  std::vector<Rational> numbers = parse_numbers(text);
  if (numbers.size() != split_list(form).size()) {
    throw InputError("expected " + std::string(form) + " in a volume, found " + quote(text));
  }
  return numbers;
}

volumes::Point point_from(const std::vector<Rational>& numbers, std::size_t first) {
  return {numbers[first], numbers[first + 1], numbers[first + 2]};
}

PerAxis<int, 3> parse_one_or_three(std::string_view text) {
  const auto parts = split_list(text);
  if (parts.size() != 1 && parts.size() != 3) {
    throw InputError("expected one number or three in a volume, found " + quote(text));
  }
  const auto whole = between(1, INT_MAX);
  return {whole(parts.front()), whole(parts[parts.size() / 2]), whole(parts.back())};
}

volumes::Box parse_cuboid(std::string_view text) {
  const auto numbers = numbers_like("X0,X1,Y0,Y1,Z0,Z1", text);
  return per_axis<3>([&](Axis axis) {
    const std::size_t low = 2 * static_cast<std::size_t>(axis);
    if (numbers[low] >= numbers[low + 1]) {
      throw InputError("each low end must be below its high end, found " + quote(text));
    }
    return Interval{Coordinate(numbers[low]), Coordinate(numbers[low + 1])};
  });
}

volumes::Sphere parse_sphere(std::string_view text) {
  const auto numbers = numbers_like("X,Y,Z,R", text);
  return {point_from(numbers, 0), numbers[3]};
}

/// The two sides of the colon in "KIND:NUMBERS".
template <std::size_t Count>
std::pair<std::string_view, std::string_view> kind_and_numbers(
    std::string_view text, const std::array<std::string_view, Count>& kinds) {
  const std::size_t colon = std::min(text.find(':'), text.size());
  return {kinds.at(find_name("shape in a volume", text.substr(0, colon), kinds)),
          text.substr(std::min(colon + 1, text.size()))};
}

/// --roots alone keeps the side of equal cubes, and otherwise the domain.
volumes::Start volume_start_from(const Arguments& arguments, const volumes::Start& start) {
  const auto domain = arguments.get("--domain", parse_cuboid);
  const auto given = arguments.get("--roots", parse_one_or_three);
  if (!domain && !given) return start;
  const auto roots = given.value_or(
      per_axis<3>([&](Axis axis) { return static_cast<int>(edges_of(start[axis]).size()) - 1; }));
  at_place("--roots", [&] {
    limits_from(arguments).require_boxes(Integer(roots[Axis::x]) * roots[Axis::y] * roots[Axis::z]);
  });
  return per_axis<3>([&](Axis axis) {
    Interval span = domain.value_or(nd::support(start))[axis];
    if (!domain && is_of_equal_cubes(start))
      span.high = span.low + ((start[axis][1] - span.low) * roots[axis]);
    return even_knots(span, roots[axis]);
  });
}

}  // namespace

bool asks_for_volume(const Arguments& arguments) {
  const auto has_parts = [&](std::string_view option, std::size_t count) {
    return arguments.has(option) && split_list(arguments.all(option).front()).size() == count;
  };
  return has_parts("--degree", 3) || has_parts("--roots", 3) || has_parts("--domain", 6);
}

volumes::Point parse_volume_point(std::string_view text) {
  return point_from(numbers_like("X,Y,Z", text), 0);
}

volumes::Figure parse_figure(std::string_view text) {
  if (text == "diagonal") return volumes::Diagonal();
  const auto [kind, list] =
      kind_and_numbers<5>(text, {"diagonal", "segment", "plane", "sphere", "triangle"});
  if (kind == "diagonal") throw InputError("the diagonal takes no numbers");
  if (kind == "sphere") return parse_sphere(list);
  if (kind == "plane") {
    const auto numbers = numbers_like("A,B,C,D", list);
    return volumes::FlatPlane{point_from(numbers, 0), numbers[3]};
  }
  if (kind == "segment") {
    const auto ends = numbers_like("X0,Y0,Z0,X1,Y1,Z1", list);
    return volumes::Segment{point_from(ends, 0), point_from(ends, 3)};
  }
  const auto corners = numbers_like("X0,Y0,Z0,X1,Y1,Z1,X2,Y2,Z2", list);
  return volumes::Triangle{
      {point_from(corners, 0), point_from(corners, 3), point_from(corners, 6)}};
}

volumes::Solid parse_solid(std::string_view text) {
  const auto [kind, list] = kind_and_numbers<3>(text, {"box", "rectangle", "sphere"});
  if (kind == "sphere") return parse_sphere(list);
  return parse_cuboid(list);
}

volumes::Slice parse_slice(std::string_view text) {
  if (text.size() < 3 || text[0] < 'x' || text[0] > 'z' || text[1] != '=') {
    throw InputError("expected x=AT, y=AT or z=AT, found " + quote(text));
  }
  return {static_cast<Axis>(text[0] - 'x'), Coordinate::of(text.substr(2))};
}

volumes::Settings settings_from(const Arguments& arguments, volumes::Settings settings) {
  settings.degree = arguments.get("--degree", parse_one_or_three).value_or(settings.degree);
  at_place("--degree", [&] { volumes::require_valid(settings.degree); });
  take_algorithm_options(arguments, settings);
  if (arguments.has("--strategy"))
    at_place("--strategy",
             [&] { require_valid(volumes::Settings{.strategy = settings.strategy}, {}); });
  settings.start = volume_start_from(arguments, settings.start);
  return settings;
}

}  // namespace eglr::cli
