#include <cstdint>

#include "eglr/reference.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// Refines, and builds the mesh and every function: all that the verdicts and the files need.
void fast_space(benchmark::State& state, const Marks& marks) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined(state, marks).space().function_list().size());
  }
}
BENCHMARK_CAPTURE(fast_space, diagonal, diagonal())->DenseRange(12, 32, 4)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(fast_space, third, third())->Arg(1000)->Apply(in_milliseconds);

/// The same, and then Space::functions() spells the table out.
void fast_vector(benchmark::State& state) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined(state, diagonal()).space().functions().size());
  }
}
BENCHMARK(fast_vector)->Arg(24)->Arg(32)->Apply(in_milliseconds);

/// Knot insertion on finished lines, which is the peers' task.
void knot_insertion(benchmark::State& state, const Marks& marks) {
  const Mesh mesh = refined(state, marks).space().mesh();
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, Space(mesh).function_list().size());
  }
}
BENCHMARK_CAPTURE(knot_insertion, diagonal, diagonal())->Arg(24)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(knot_insertion, third, third())->Arg(1000)->Apply(in_milliseconds);

void reference_space(benchmark::State& state, const Marks& marks) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, refined<ReferenceRefinement>(state, marks).function_count());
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
