#include <cstdint>

#include "eglr/eg/refinement.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// Refines and builds every function, in the compact table.
void fast_basis(benchmark::State& state, const Marks& marks) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined(state, marks).basis().size());
  }
}
BENCHMARK_CAPTURE(fast_basis, diagonal, diagonal())->DenseRange(12, 32, 4)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(fast_basis, third, third())->Arg(1000)->Apply(in_milliseconds);

/// The same as a Space, which the verdicts and the files need.
void fast_space(benchmark::State& state, const Marks& marks) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined(state, marks).space().functions().size());
  }
}
BENCHMARK_CAPTURE(fast_space, diagonal, diagonal())->DenseRange(12, 32, 4)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(fast_space, third, third())->Arg(1000)->Apply(in_milliseconds);

void reference_space(benchmark::State& state, const Marks& marks) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined<Refinement>(state, marks).function_count());
  }
}
BENCHMARK_CAPTURE(reference_space, diagonal, diagonal())
    ->DenseRange(12, 24, 4)
    ->Apply(in_milliseconds);

/// Each mark halves one of the smallest boxes, far from the marks before it.
void one_more_mark(benchmark::State& state) {
  FastRefinement engine = refined(state, diagonal());
  const std::size_t boxes_before = engine.box_count();
  std::int64_t mark = 0;
  while (state.KeepRunning()) {
    const Rational along(++mark, state.max_iterations + 1);
    engine.step({.points = {{along, along}}});
  }
  state.counters["new_boxes"] = {static_cast<double>(engine.box_count() - boxes_before),
                                 benchmark::Counter::kAvgIterations};
}
BENCHMARK(one_more_mark)->Arg(32)->Iterations(1000)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
