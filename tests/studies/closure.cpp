#include <fmt/format.h>

#include <array>

#include "eglr/eglr.hpp"
#include "tests/studies/studies.hpp"

namespace eglr::test {

namespace {

constexpr std::array<int, 5> lengths{10, 20, 40, 80, 160};
using WorstByLength = std::array<Rational, lengths.size()>;

std::size_t boxes_after(const Settings& settings, const std::vector<Point>& marks) {
  const auto refiner = make_refiner(settings);
  for (const Point& mark : marks) refiner->step({.points = {mark}});
  return refiner->box_count();
}

/// One mark a step, each near the last and about a level deeper. Of `tries` such marks it takes
/// the one that adds most boxes.
void chase(const Settings& settings, Choices& choices, int tries, WorstByLength& worst) {
  std::vector<Point> marks{
      {Rational(choices.between(0, 97), 97), Rational(choices.between(0, 97), 97)}};
  const int reach = choices.between(0, 2 * (settings.degree.x + 1));
  while (std::ssize(marks) < lengths.back()) {
    const Dyadic width(1, -std::ssize(marks) / 2);
    const Point last = marks.back();
    std::pair<std::size_t, Point> best;
    marks.emplace_back();
    for (int attempt = 0; attempt < tries; ++attempt) {
      for (const Axis axis : both_axes) {
        marks.back()[axis] =
            std::clamp<Rational>(last[axis] + (width * choices.between(-reach, reach)), 0, 1);
      }
      best = std::max(best, {boxes_after(settings, marks), marks.back()});
    }
    marks.back() = best.second;
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      if (std::ssize(marks) <= lengths[k])
        worst[k] = std::max(worst[k], Rational(best.first - 1, marks.size()));
    }
  }
}

}  // namespace

void study_closure(std::uint64_t cases) {
  fmt::print("| bidegree | up to 10 marks | 20 | 40 | 80 | 160 |\n|---|---|---|---|---|---|\n");
  for (int p = 1; p <= 4; ++p) {
    WorstByLength worst{};
    for (std::uint64_t index = 0; index < cases; ++index) {
      Choices choices(1, index);
      chase({{p, p}}, choices, index % 2 == 0 ? 4 : 1, worst);
    }
    fmt::print("| ({0},{0}) |", p);
    for (const Rational& ratio : worst) fmt::print(" {:.1f} |", ratio.to_double());
    fmt::print("\n");
  }
}

}  // namespace eglr::test
