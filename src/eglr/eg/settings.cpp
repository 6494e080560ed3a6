#include "eglr/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/lr/start.hpp"

namespace eglr {

void Limits::require_boxes(const Integer& boxes) const {
  if (boxes <= max_boxes) return;
  const std::string count =
      boxes.to_int64() ? boxes.to_string() : fmt::format("2^{}", boxes.bit_length() - 1);
  throw LimitError(fmt::format("this needs at least {} boxes, past the limit of {}{}", count,
                               max_boxes,
                               box_advice.empty() ? "" : fmt::format(" ({})", box_advice)));
}

void Limits::require_level(std::int64_t level) const {
  if (level <= max_level) return;
  throw LimitError(
      fmt::format("this needs at least {} levels, past the limit of {}", level, max_level));
}

Domain Domain::of_knots(Start knots) {
  Domain domain{.knots = open_start(std::move(knots))};
  if (!is_of_equal_squares(domain.knots)) return domain;
  const auto& [x, y] = domain.knots;
  return {{x[0], y[0]}, x[1] - x[0], domain.root_counts()};
}

Domain Domain::divided(const Box& box, const PerAxis<int>& parts) {
  if (!overlaps(box, box)) throw InputError("the domain " + to_string(box) + " has no area");
  Domain squares{{box.x.low, box.y.low}, box.x.length() / std::max(parts.x, 1), parts};
  require_valid(squares);
  if (squares.box() == box) return squares;
  return {.knots = {even_knots(box.x, parts.x), even_knots(box.y, parts.y)}};
}

Box Domain::box() const {
  if (knots.x.empty() || knots.y.empty()) {
    return {{corner.x, corner.x + (side * roots.x)}, {corner.y, corner.y + (side * roots.y)}};
  }
  return {{knots.x.front(), knots.x.back()}, {knots.y.front(), knots.y.back()}};
}

PerAxis<int> Domain::root_counts() const {
  if (!has_knots()) return roots;
  const auto count = [&](Axis axis) { return static_cast<int>(edges_of(knots[axis]).size()) - 1; };
  return {count(Axis::x), count(Axis::y)};
}

Start Domain::start() const {
  if (has_knots()) return open_start(knots);
  return {even_knots(box().x, roots.x), even_knots(box().y, roots.y)};
}

void require_valid(const Domain& domain, const Limits& limits) {
  require_valid(domain);
  const auto [columns, rows] = domain.root_counts();
  limits.require_boxes(Integer(columns) * rows);
}

void require_valid(const Settings& settings, const Limits& limits) {
  require_valid(settings.domain, limits);
  require_valid(settings.degree);
  if (settings.domain.has_knots()) require_multiplicities(settings.domain.start(), settings.degree);
}

void require_valid(const Domain& domain) {
  if (domain.has_knots()) {
    for (const Axis axis : both_axes) require_open(domain.knots[axis], axis);
    return;
  }
  if (domain.side.sign() <= 0) {
    throw InputError("the side of a root box must be positive, not " + domain.side.to_string());
  }
  if (domain.roots.x < 1 || domain.roots.y < 1) {
    throw InputError(fmt::format("a domain needs at least 1 x 1 root boxes, not {} x {}",
                                 domain.roots.x, domain.roots.y));
  }
}

void volumes::require_valid(const Settings& settings, const Limits& limits) {
  require_valid(settings.degree);
  const Start start = start_of(settings);
  Integer roots = 1;
  for (const Axis axis : all_axes<3>) {
    require_multiplicities(start[axis], axis, settings.degree[axis]);
    roots = roots * (edges_of(start[axis]).size() - 1);
  }
  limits.require_boxes(roots);
  if (settings.strategy != Strategy::eg && settings.strategy != Strategy::structured) {
    throw InputError(fmt::format("a volume has the strategies eg and structured, not {}",
                                 name_of(settings.strategy)));
  }
}

Start start_of(const Settings& settings) { return settings.domain.start(); }

volumes::Start start_of(const volumes::Settings& settings) {
  return per_axis<3>([&](Axis axis) { return with_single_ends(settings.start[axis], axis); });
}

void set_start(Settings& settings, const Start& start) {
  settings.domain = Domain::of_knots(start);
}

void set_start(volumes::Settings& settings, const volumes::Start& start) {
  settings.start = start_of(volumes::Settings{.start = start});
}

volumes::Box volumes::domain_of(const Settings& settings) { return nd::support(settings.start); }

template <std::size_t Axes>
void require_markable(const BasicMarks<Axes>& marks, Strategy strategy) {
  if (marks.to_level && !marks.functions.empty())
    throw InputError("a level applies to boxes, so it cannot go with marked functions");
  if (marks.functions.empty() || refines_functions(strategy)) return;
  throw InputError(fmt::format(
      "the strategy {} refines boxes, not functions: choose n2s2 or structured, or mark the "
      "function's support as a region",
      name_of(strategy)));
}

template void require_markable(const Marks&, Strategy);
template void require_markable(const volumes::Marks&, Strategy);

}  // namespace eglr
