#include <fmt/format.h>

#include "cli/campaign_folder.hpp"
#include "cli/long_run.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/campaigns.hpp"

namespace eglr::cli {

namespace {

constexpr std::uint64_t default_cases = 1000;
constexpr std::chrono::seconds saving_interval{1};

Plan plan_from(const Arguments& arguments) {
  Plan plan;
  WalkOptions& walk = plan.walk;
  walk.grader = arguments.get("--grader", from_name<Grader>).value_or(walk.grader);
  walk.strategy = arguments.get("--strategy", from_name<Strategy>).value_or(walk.strategy);
  walk.degree = arguments.get("--degree", parse_degree);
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

Campaign resumed(const std::filesystem::path& folder, const Plan& plan, const Share& share) {
  const auto file = report_file_in(folder);
  if (!exists(file)) return {plan};
  Campaign campaign = load_campaign(file);
  if (campaign.plan != plan || campaign.done.size() != 1 || !campaign.done.contains(share)) {
    throw InputError(printable(file.string()) +
                     ": this campaign has another seed, shard or plan; resume it with its own "
                     "options, or choose another folder");
  }
  return campaign;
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
  const std::filesystem::path folder = folder_from(arguments);
  const bool keeps_report = arguments.has("-o");
  Campaign campaign = keeps_report ? resumed(folder, plan, share) : Campaign{plan};
  {
    Progress progress;
    auto last_saved = std::chrono::steady_clock::now();
    const auto on_finding = [&](const std::string& name, const Finding& finding) {
      progress.show(fmt::format("{} fails in case {}; shrinking", name, finding.index));
      save_finding(folder, plan, name, finding);
    };
    const auto go_on = [&](const Campaign& so_far) {
      progress.show(fmt::format("{} cases, {} meshes, {} kinds of failure", so_far.tally.cases,
                                so_far.tally.meshes, so_far.tally.findings.size()));
      if (keeps_report && std::chrono::steady_clock::now() - last_saved >= saving_interval) {
        save_campaign(folder, so_far);
        last_saved = std::chrono::steady_clock::now();
      }
      return !stop.is_up();
    };
    run_campaign(campaign, share, cases, jobs, {on_finding, go_on});
  }
  if (keeps_report) save_campaign(folder, campaign);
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
