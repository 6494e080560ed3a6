#include "eglr/check.hpp"
#include "eglr/refine.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// Triquadratic, along the diagonal of the unit cube.
volumes::Space diagonal_volume(const benchmark::State& state) {
  const volumes::Step step{{.along = {volumes::Diagonal()}}, static_cast<int>(state.range(0))};
  return volumes::refine({.steps = {step}}).space();
}

void volume_space(benchmark::State& state) {
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    count_functions(state, diagonal_volume(state).table().size());
  }
}
BENCHMARK(volume_space)->DenseRange(18, 36, 6)->Apply(in_milliseconds);

void volume_verdicts(benchmark::State& state) {
  const PeakMemory peak(state);
  const volumes::Space space = diagonal_volume(state);
  while (state.KeepRunning()) {
    start_afresh(state);
    if (!volumes::check(space).all_hold()) state.SkipWithError("a verdict fails");
  }
  count_functions(state, space.table().size());
}
BENCHMARK(volume_verdicts)->Arg(18)->Arg(27)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
