#include <cstdint>

#include "eglr/campaigns.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// Random walks on one thread, with every verdict decided after every step. Each repeat takes new
/// cases, so the checker's memory of local facts helps only as much as in a real campaign.
void campaign_meshes(benchmark::State& state, const Plan& plan) {
  Tally tally;
  while (state.KeepRunning()) tally.add(run_case(plan, 1, tally.cases));
  if (!tally.findings.empty()) state.SkipWithError("a claim fails");
  state.SetItemsProcessed(static_cast<std::int64_t>(tally.meshes));
  state.counters["mean_boxes"] =
      static_cast<double>(tally.boxes) / static_cast<double>(tally.meshes);
}
BENCHMARK_CAPTURE(campaign_meshes, quadratic, Plan{{.degree = Degree{2, 2}}})
    ->Iterations(200)
    ->Apply(in_milliseconds);
BENCHMARK_CAPTURE(campaign_meshes, any_degree, Plan{})->Iterations(200)->Apply(in_milliseconds);

}  // namespace

}  // namespace eglr::bench
