#include <fstream>

#include "eglr/formats/operators_file.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

void export_operators(benchmark::State& state, bool is_json) {
  const Space space = refined(state, diagonal()).space();
  const PeakMemory peak(state);
  while (state.KeepRunning()) {
    std::ofstream out("/dev/null");
    if (is_json) {
      write_operators_json(out, space, {Operator::extraction});
    } else {
      write_extraction_market(out, space);
    }
  }
  count_functions(state, space.table().size());
}
BENCHMARK_CAPTURE(export_operators, matrix_market, false)->Arg(24)->Arg(32)->Apply(in_milliseconds);
BENCHMARK_CAPTURE(export_operators, json, true)->Arg(24)->Apply(in_milliseconds);

/// A rational surface in space, with coordinates of 16 decimals.
void transfer_surface(benchmark::State& state) {
  const Space coarse = FastRefinement().space();
  const Space fine = refined(state, diagonal()).space();
  ControlPoints control{.is_rational = true};
  for (std::size_t i = 0; i < coarse.table().size(); ++i) {
    const Rational weight = i % 2 == 0 ? 1 : Rational::parse("0.7071067811865476");
    control.points.push_back({weight * (i % 3), weight * (i / 3), weight * i * i, weight});
  }
  while (state.KeepRunning()) benchmark::DoNotOptimize(transfer(control, coarse, fine));
  count_functions(state, fine.table().size());
}
BENCHMARK(transfer_surface)->Arg(20)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
