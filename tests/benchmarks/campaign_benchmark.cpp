#include <cstdint>
#include <unordered_set>

#include "eglr/campaigns.hpp"
#include "tests/benchmarks/workloads.hpp"

namespace eglr::bench {

namespace {

constexpr std::uint64_t cases = 1000;

/// The small meshes are the ones that come again, so this is above the report's mean.
double mean_boxes_of_distinct(Plan plan) {
  std::unordered_set<std::uint64_t> seen;
  std::size_t boxes = 0;
  const auto count = [&](const Space& space) {
    if (seen.insert(fingerprint(space.mesh())).second) boxes += space.mesh().box_count();
    return true;
  };
  plan.oracle = {.claims = {}, .conjectures = {conjecture("count", count)}};
  Campaign campaign{plan};
  run_campaign(campaign, {}, cases, /*jobs=*/1);
  return static_cast<double>(boxes) / static_cast<double>(seen.size());
}

/// A whole campaign on one thread, with every verdict. Its items are the distinct meshes.
void campaign_meshes(benchmark::State& state, const Plan& plan) {
  Campaign campaign{plan};
  while (state.KeepRunning()) run_campaign(campaign, {}, cases, /*jobs=*/1);
  const Tally& tally = campaign.tally;
  if (!tally.findings.empty()) state.SkipWithError("a claim fails");
  state.SetItemsProcessed(static_cast<std::int64_t>(tally.distinct.count()));
  state.counters["mean_boxes"] = mean_boxes_of_distinct(plan);
}

void as_one_campaign(benchmark::internal::Benchmark* runs) {
  runs->Iterations(1)->MeasureProcessCPUTime()->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(campaign_meshes, quadratic, Plan{{.degree = Degree{2, 2}, .boxes = 1380}})
    ->Apply(as_one_campaign);
BENCHMARK_CAPTURE(campaign_meshes, any_degree, Plan{})->Apply(as_one_campaign);

}  // namespace

}  // namespace eglr::bench
