#include <cstdint>

#include "eglr/campaigns.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

/// A whole campaign on one thread, with every verdict. Its items are the distinct meshes.
void campaign_meshes(benchmark::State& state, const Plan& plan) {
  Campaign campaign{plan};
  while (state.KeepRunning()) run_campaign(campaign, {}, /*case_limit=*/1000, /*jobs=*/1);
  const Tally& tally = campaign.tally;
  if (!tally.findings.empty()) state.SkipWithError("a claim fails");
  state.SetItemsProcessed(static_cast<std::int64_t>(tally.distinct.count()));
  state.counters["mean_boxes"] =
      static_cast<double>(tally.boxes) / static_cast<double>(tally.meshes);
}

void as_one_campaign(benchmark::internal::Benchmark* runs) {
  runs->Iterations(1)->MeasureProcessCPUTime()->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(campaign_meshes, quadratic, Plan{{.degree = Degree{2, 2}, .boxes = 1500}})
    ->Apply(as_one_campaign);
BENCHMARK_CAPTURE(campaign_meshes, any_degree, Plan{})->Apply(as_one_campaign);

}  // namespace

}  // namespace eglr::bench
