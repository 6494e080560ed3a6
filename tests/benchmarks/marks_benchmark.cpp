#include <cmath>
#include <numbers>
#include <random>
#include <sstream>

#include "eglr/engines/forecast.hpp"
#include "eglr/marks_file.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// The questions that so many steps along the diagonal ask.
void ask_diagonal(benchmark::State& state) {
  std::vector<Box> asked{{{0, 1}, {0, 1}}};
  const PlacedFigure figure(Shape::diagonal, asked.front());
  for (std::size_t level = 0, next = 0; std::cmp_less(level, state.range(0)); ++level) {
    const Axis cut = level % 2 == 0 ? Axis::y : Axis::x;
    for (const std::size_t end = asked.size(); next < end; ++next) {
      const Box box = asked[next];
      if (!figure.marks(box)) continue;
      asked.push_back(Box::oriented(cut, {box[cut].low, midpoint(box[cut])}, box[other(cut)]));
      asked.push_back(Box::oriented(cut, {midpoint(box[cut]), box[cut].high}, box[other(cut)]));
    }
  }
  while (state.KeepRunning()) {
    for (const Box& box : asked) benchmark::DoNotOptimize(figure.marks(box));
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(asked));
}
BENCHMARK(ask_diagonal)->Arg(24)->Apply(in_milliseconds);

/// A star with corners of nine decimals, as many as the second argument says.
void refine_polygon(benchmark::State& state, bool is_region, double inner_radius) {
  const auto rounded = [](double value) {
    return Rational(std::llround(value * 1e9), 1'000'000'000);
  };
  Polygon star;
  for (int k = 0; k < state.range(1); ++k) {
    const double angle = 2 * std::numbers::pi * k / static_cast<double>(state.range(1));
    const double radius = k % 2 == 0 ? 0.4 : inner_radius;
    star.corners.push_back(
        {rounded(0.5 + (radius * std::cos(angle))), rounded(0.5 + (radius * std::sin(angle)))});
  }
  const Marks marks = is_region ? Marks{.inside = {star}} : Marks{.along = {star}};
  while (state.KeepRunning()) benchmark::DoNotOptimize(refined(state, marks).box_count());
}
BENCHMARK_CAPTURE(refine_polygon, outline, false, 0.4)
    ->Args({18, 100})
    ->Args({18, 10'000})
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(refine_polygon, region, true, 0.4)
    ->Args({16, 100})
    ->Args({16, 10'000})
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(refine_polygon, spikes, true, 0.1)
    ->Args({16, 100})
    ->Args({16, 10'000})
    ->Apply(in_milliseconds);

std::string million_points() {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> unit;
  std::ostringstream text;
  text.precision(17);
  for (int k = 0; k < 1'000'000; ++k) text << unit(random) << ',' << unit(random) << '\n';
  return text.str();
}

void read_million_marks(benchmark::State& state) {
  const std::string text = million_points();
  while (state.KeepRunning()) {
    std::istringstream in(text);
    benchmark::DoNotOptimize(read_marks(in));
  }
}
BENCHMARK(read_million_marks)->Apply(in_milliseconds);

void tabulate_million_points(benchmark::State& state) {
  Model model{refined(state, diagonal()).space()};
  model.control_points = identity_map(model.space);
  const std::string text = million_points();
  while (state.KeepRunning()) {
    std::istringstream in(text);
    std::ostringstream out;
    tabulate_map(in, out, model);
  }
}
BENCHMARK(tabulate_million_points)->Arg(18)->Apply(in_milliseconds);

void forecast_diagonal(benchmark::State& state) {
  const Step step{diagonal(), static_cast<int>(state.range(0))};
  while (state.KeepRunning()) benchmark::DoNotOptimize(fewest_boxes_after(step, {}));
}
BENCHMARK(forecast_diagonal)->Arg(42)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
