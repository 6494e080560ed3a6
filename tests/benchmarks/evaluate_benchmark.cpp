#include <cstdint>
#include <random>
#include <vector>

#include "eglr/numerics.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// Values and first derivatives, in batches of 1,000 points that are drawn within `spread` of the
/// diagonal. Uniform points mostly meet the largest boxes; points on the diagonal the smallest.
void evaluate_points(benchmark::State& state, double spread) {
  const FastRefinement engine = refined(state, diagonal());
  const FastEvaluator evaluator(engine.space());
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> unit;
  constexpr std::size_t batch = 1000;
  std::vector<RealPoint> points(500 * batch);
  for (RealPoint& point : points) {
    point.x = unit(random);
    point.y = point.x + (spread * (unit(random) - point.x));
  }

  BasisValues values;
  while (state.KeepRunning()) {
    for (std::span<const RealPoint> rest = points; !rest.empty(); rest = rest.subspan(batch)) {
      evaluator.evaluate(rest.first(batch), 1, values);
      benchmark::DoNotOptimize(values.values.data());
    }
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(points));
  count_functions(state, engine.function_count());
}
BENCHMARK_CAPTURE(evaluate_points, uniform, 1.0)->Arg(18)->Arg(24)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(evaluate_points, on_diagonal, 0.0)->Arg(18)->Arg(24)->Apply(in_milliseconds);

void prepare_evaluator(benchmark::State& state) {
  const FastRefinement engine = refined(state, diagonal());
  const Space& space = engine.space();
  while (state.KeepRunning()) benchmark::DoNotOptimize(FastEvaluator(space));
  count_functions(state, space.function_list().size());
}
BENCHMARK(prepare_evaluator)->Arg(24)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
