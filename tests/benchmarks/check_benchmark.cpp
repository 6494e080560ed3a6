#include <future>

#include "eglr/check.hpp"
#include "eglr/refine.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

void verdicts(benchmark::State& state, const Marks& marks, Threads threads = {}) {
  const PeakMemory peak(state);
  const FastRefinement engine = refined(state, marks);
  const Space& space = engine.space();
  while (state.KeepRunning()) {
    start_afresh(state);
    if (!check(space, all_claims, {}, threads).all_hold()) state.SkipWithError("a verdict fails");
  }
  count_functions(state, space.function_list().size());
}
BENCHMARK_CAPTURE(verdicts, diagonal, diagonal())->DenseRange(12, 32, 4)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(verdicts, diagonal_one_thread, diagonal(), one_thread)
    ->Arg(24)
    ->Arg(32)
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(verdicts, third, third())->Arg(14)->Arg(1000)->Apply(in_milliseconds);

void verdicts_on(benchmark::State& state, const Settings& start) {
  const Space space = refined(state, diagonal(), start).space();
  while (state.KeepRunning()) {
    start_afresh(state);
    if (!check(space).all_hold()) state.SkipWithError("a verdict fails");
  }
  count_functions(state, space.function_list().size());
}
BENCHMARK_CAPTURE(verdicts_on, integers, on_integers())->Arg(22)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(verdicts_on, decimals, on_decimals())->Arg(22)->Apply(in_milliseconds);

/// Not EG: boxes are overloaded by up to as many functions as there are levels.
void verdicts_off_eg(benchmark::State& state) {
  Control control({.strategy = Strategy::structured});
  for (auto step = state.range(0); step > 0; --step) control.step(third());
  while (state.KeepRunning()) {
    // A new thread remembers no local facts, of which few recur within such a mesh.
    std::async(std::launch::async, [&] { return check(control.space()); }).wait();
  }
  count_functions(state, control.function_count());
}
BENCHMARK(verdicts_off_eg)->Arg(50)->Arg(100)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
