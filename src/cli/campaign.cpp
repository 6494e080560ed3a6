#include <fmt/format.h>

#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/campaigns.hpp"

namespace eglr::cli {

namespace {

constexpr std::uint64_t default_cases = 1000;

Plan plan_from(const Arguments& arguments) {
  Plan plan;
  WalkOptions& walk = plan.walk;
  walk.grader = arguments.get("--grader", from_name<Grader>).value_or(walk.grader);
  walk.strategy = arguments.get("--strategy", from_name<Strategy>).value_or(walk.strategy);
  walk.degree = arguments.get("--degree", parse_degree);
  walk.any_start = arguments.has("--any-start");
  warn_of_idle_settings(arguments, walk.strategy);
  walk.boxes = arguments.get("--boxes", between<std::size_t>(1, 1'000'000)).value_or(walk.boxes);
  plan.oracle = {claims_from(arguments),
                 arguments.get("--engine", from_name<Engines>).value_or(Engines::automatic)};
  at_place("--engine",
           [&] { Trial({.grader = walk.grader, .strategy = walk.strategy}, plan.oracle); });
  return plan;
}

/// Shard N is shard 0, so that shards may be counted from 0 or from 1.
Share parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) throw InputError("expected I/N, found " + quote(text));
  const auto shards = between<std::uint64_t>(1, INT32_MAX)(text.substr(slash + 1));
  return {.shard = between<std::uint64_t>(0, shards)(text.substr(0, slash)) % shards,
          .shards = shards};
}

Exit run_campaign_command(const Arguments& arguments) {
  const auto count = between<std::uint64_t>(0, INT64_MAX);
  const Plan plan = plan_from(arguments);
  Share share = arguments.get("--shard", parse_shard).value_or(Share());
  share.seed = arguments.get("--seed", count).value_or(share.seed);
  const std::uint64_t cases = arguments.get("--cases", count)
                                  .value_or(arguments.has("--seconds") ? INT64_MAX : default_cases);
  const unsigned jobs = jobs_from(arguments);
  const StopSign stop(arguments);
  const CampaignFolder folder = writable_folder_from(arguments);
  std::optional<Progress> progress(std::in_place);
  const auto on_finding = [&](const std::string& name, const Finding& finding) {
    progress->show(fmt::format("{} fails in case {}; shrinking", name, finding.index));
  };
  const auto go_on = [&](const Campaign& so_far) {
    progress->show(fmt::format("{} cases, {} meshes, {} kinds of failure", so_far.tally.cases,
                               so_far.tally.meshes, so_far.tally.findings.size()));
    return !stop.is_up();
  };
  const Campaign campaign = run_campaign_in(folder, plan, share, cases, jobs, {on_finding, go_on});
  progress.reset();
  return print_campaign(arguments, folder, campaign);
}

}  // namespace

Command campaign_command() {
  return {"campaign",
          "Check random refinement sequences after every step",
          {{"--seed", "S", "With its index, the seed decides a case (default 1)"},
           {"--cases", "N", "Run the cases 0 to N-1 (default 1000, unless --seconds is given)"},
           seconds_option(),
           grader_option(),
           strategy_option(),
           {"--engine", "NAME",
            "reference, fast, or both against each other (default: fast if it applies)"},
           {"--degree", "P[,Q]", "One bidegree (default: random, from 1 to 4)"},
           {"--any-start", "", "Start from tensor meshes with any knots, not from equal squares"},
           {"--boxes", "N", "End a sequence at the latest past this size (default 2000)"},
           only_option(),
           {"--shard", "I/N", "Run only every N-th case; I counts from 0 or from 1"},
           jobs_option(),
           json_option(),
           {"-o,--output", "DIR",
            "Keep the report and the failures here, and resume from it.\nWithout it, failures go "
            "to eglr-findings/"}},
          "  eglr campaign --seconds 60 -o nightly\n"
          "  eglr campaign --grader printed --cases 300\n"
          "  eglr campaign --strategy minimum-span --cases 10 --boxes 200",
          run_campaign_command};
}

}  // namespace eglr::cli
