#include <fmt/format.h>

#include <bit>

#include "eglr/base/workers.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"

namespace eglr {

namespace {

Spread spread_of(const Walk& walk, const Mesh& mesh) {
  const Settings& settings = walk.sequence().settings;
  const std::vector<Box> boxes = mesh.boxes();
  const int depth = depth_of(boxes, settings.domain) / 5 * 5;
  const std::size_t size = std::bit_floor(boxes.size());
  return {{"boxes", {{fmt::format("{}-{}", size, (2 * size) - 1), 1}}},
          {"degree", {{fmt::format("{},{}", settings.degree.x, settings.degree.y), 1}}},
          {"depth", {{fmt::format("{}-{}", depth, depth + 4), 1}}},
          {"gait", {{std::string(name_of(walk.gait())), 1}}}};
}

}  // namespace

Tally run_case(const Plan& plan, std::uint64_t seed, std::uint64_t index) {
  Choices choices(seed, index);
  Walk walk(choices, plan.walk);
  Trial trial(walk.sequence().settings, plan.oracle);
  Tally tally{.cases = 1};
  std::vector<Box> targets;
  while (!trial.is_stuck()) {
    const auto marks = walk.next(trial.space().mesh(), targets);
    if (!marks) break;
    targets.clear();
    for (const auto& [name, witness] : trial.step(*marks)) {
      tally.findings.try_emplace(name, Finding{1, seed, index, walk.sequence()});
      targets.insert(targets.end(), witness.boxes.begin(), witness.boxes.end());
    }
    ++tally.meshes;
    tally.boxes += trial.box_count();
    tally.distinct.add(fingerprint(trial.space().mesh()));
  }
  tally.spread = spread_of(walk, trial.space().mesh());
  return tally;
}

void run_campaign(Campaign& campaign, const Share& share, std::uint64_t case_limit, unsigned jobs,
                  const CampaignHooks& hooks) {
  if (jobs == 0 || share.shard >= share.shards) {
    throw InputError("a campaign needs at least one job, and a shard below the number of shards");
  }
  const Plan& plan = campaign.plan;
  const std::uint64_t count =
      case_limit > share.shard ? ((case_limit - share.shard - 1) / share.shards) + 1 : 0;
  std::uint64_t& done = campaign.done[share];

  const auto run = [&](std::uint64_t position) {
    return run_case(plan, share.seed, share.index(position));
  };
  work_in_order(done, count, jobs, run, [&](Tally tally) {
    for (auto& [name, finding] : tally.findings) {
      if (campaign.tally.findings.contains(name)) continue;
      if (hooks.on_finding) hooks.on_finding(name, finding);
      finding.sequence = shrink_failure(finding.sequence, name, plan.oracle.engines);
      if (hooks.on_finding) hooks.on_finding(name, finding);
    }
    campaign.tally.add(tally);
    ++done;
    return !hooks.go_on || hooks.go_on(campaign);
  });
}

}  // namespace eglr
