#include <string>

#include "eglr/explorer/session.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// From the request to the answer's JSON, on the bean of 10,712 boxes in a pane of 1,000 pixels
/// each way. A click refines a box and lays out the whole mesh anew.
void explore(benchmark::State& state, const std::string& request) {
  explorer::Session session;
  const Contents bean{Sequence{.steps = {{{.along = {Shape::bean}}, 16}}}};
  while (state.KeepRunning()) {
    state.PauseTiming();
    session.open("bean", bean);
    session.answer(R"({"do": "look", "size": [1000, 1000]})");
    state.ResumeTiming();
    state.counters["answer_kB"] = static_cast<double>(session.answer(request).size()) / 1000;
  }
}
BENCHMARK_CAPTURE(explore, click, R"({"do": "mark", "at": [300, 300], "refine": true})")
    ->Iterations(20)
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(explore, point, R"({"do": "inspect", "at": [300, 300]})")
    ->Iterations(20)
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(explore, zoom, R"({"do": "zoom", "at": [300, 300], "by": 1.1})")
    ->Iterations(20)
    ->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
