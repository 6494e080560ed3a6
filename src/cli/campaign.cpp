#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/long_run.hpp"
#include "cli/program.hpp"
#include "cli/progress.hpp"
#include "cli/signals.hpp"
#include "cli/values.hpp"
#include "cli/volume_values.hpp"
#include "eglr/campaigns.hpp"

namespace eglr::cli {

namespace {

/// By default N2S2 is held to its own promise, and all other strategies to EG's.
std::vector<Claim> campaign_claims_from(const Arguments& arguments) {
  if (arguments.has("--only") || arguments.get("--strategy", from_name<Strategy>) != Strategy::n2s2)
    return claims_from(arguments);
  return {n2s2_claims.begin(), n2s2_claims.end()};
}

constexpr std::uint64_t default_cases = 1000;

// A program is run after every step, and again and again while a failure is shrunk.
constexpr std::size_t default_boxes_for_programs = 400;
constexpr std::chrono::seconds default_time_limit{10};

std::set<LineGait> lines_from(const Arguments& arguments) {
  refuse_with_lines(arguments, {"--volumes", "--skip", "--holds", "--engine"});
  if (!arguments.has("--lines")) return {};
  if (runs_in_volumes(arguments)) throw InputError("--degree: --lines is for the plane");
  return named_or_all<LineGait>(arguments, "--lines");
}

WalkOptions walk_from(const Arguments& arguments) {
  WalkOptions walk;
  walk.grader = arguments.get("--grader", from_name<Grader>).value_or(walk.grader);
  walk.strategy = arguments.get("--strategy", from_name<Strategy>).value_or(walk.strategy);
  walk.in_volumes = runs_in_volumes(arguments);
  if (walk.in_volumes) {
    at_place("--strategy",
             [&] { require_valid(volumes::Settings{.strategy = walk.strategy}, {}); });
    if (arguments.has("--degree"))
      walk.volume_degree = settings_from(arguments, volumes::Settings()).degree;
  } else {
    walk.degree = arguments.get("--degree", parse_degree);
  }
  walk.any_start = arguments.has("--any-start") || arguments.has("--version-2");
  walk.edge_cases = arguments.has("--edge-cases") || arguments.has("COMMAND");
  walk.depth = arguments.get("--depth", between(1, Limits().max_level));
  walk.skipped = named_under<Feature>(arguments, "--skip");
  if (walk.skipped.contains(Feature::domain))
    warn_of_no_effect(arguments, {"--any-start", "--version-2"}, "with --skip domain");
  if (!walk.volume_degree) warn_of_idle_settings(arguments, walk.strategy);
  walk.boxes = arguments.get("--boxes", between<std::size_t>(1, 1'000'000))
                   .value_or(arguments.has("COMMAND") ? default_boxes_for_programs : walk.boxes);
  return walk;
}

Plan plan_from(const Arguments& arguments) {
  Plan plan{walk_from(arguments),
            {campaign_claims_from(arguments),
             arguments.get("--engine", from_name<Engines>).value_or(Engines::automatic)}};
  at_place("--engine", [&] { require_valid(plan); });
  plan.walk.lines = lines_from(arguments);
  if (!arguments.has("COMMAND")) {
    for (const std::string option : {"--holds", "--keep-running", "--timeout", "--lines"}) {
      if (arguments.has(option)) throw InputError(option + " needs a program: give -- COMMAND");
    }
    return plan;
  }
  if (arguments.has("--only"))
    throw InputError("--only: a program's verdicts are chosen by --holds");
  if (plan.walk.strategy != Strategy::eg) {
    throw InputError("--strategy: a program with a strategy of its own is judged by --holds");
  }
  plan.oracle.claims.clear();
  const conformance::Program program = program_from(arguments, default_time_limit);
  plan.oracle.conjectures = {plan.walk.lines.empty()
                                 ? conjecture_about(program, holds_from(arguments))
                                 : conjecture_about_lines(program)};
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
  CampaignFolder folder = writable_folder_from(arguments);
  folder.keeps_passed = arguments.has("--save-passed");
  // A program is out of the terminal's reach, so it is ended before the signal takes effect.
  std::optional<DeferredSignals> deferred;
  if (arguments.has("COMMAND")) deferred.emplace();
  std::optional<Progress> progress(std::in_place);
  const auto on_finding = [&](const std::string& name, const Finding& finding) {
    progress->show(fmt::format("{} fails in case {}; shrinking", name, finding.index));
  };
  const auto go_on = [&](const Campaign& so_far) {
    progress->show(fmt::format("{} cases, {} meshes, {} kinds of failure", so_far.tally.cases,
                               so_far.tally.meshes, so_far.tally.findings.size()));
    return !stop.is_up() && (!arguments.has("--fail-fast") || so_far.tally.findings.empty());
  };
  const Campaign campaign = run_campaign_in(folder, plan, share, cases, jobs, {on_finding, go_on});
  progress.reset();
  deferred.reset();
  return print_campaign(arguments, folder, campaign);
}

}  // namespace

Command campaign_command() {
  return {
      "campaign",
      "Check random refinement sequences after every step, ours or another program's",
      {command_option(),
       {"--seed", "S", "With its index, the seed decides a case (default 1)"},
       {"--cases", "N", "Run the cases 0 to N-1 (default 1000, unless --seconds is given)"},
       seconds_option(),
       grader_option(),
       strategy_option(),
       {"--engine", "NAME",
        "reference, fast, or both against each other (default: fast if it applies)"},
       {"--degree", "P[,Q[,R]]", "One degree; three make volumes (default: random)"},
       {"--volumes", "", "Refine volumes"},
       {"--any-start", "", "Start from tensor meshes with any knots, not from equal squares"},
       {"--version-2", "", "The same. Without it a program gets planar files of version 1 only"},
       {"--edge-cases", "", "Also mark on lines and through vertices (default with a program)"},
       {"--boxes", "N",
        "End a sequence at the latest past this size\n(default 2000, and 400 with a program)"},
       {"--depth", "N", "End a sequence at this level"},
       {"--skip", "NAME,...", "Do without some of curve, domain and vertical", Option::Times::any},
       only_option(),
       holds_option(),
       {"--lines", "KIND,...",
        "Test an LR library: give the program lines to insert, of\nsome of eg, simple, multiple, "
        "stepped and deep, or all",
        Option::Times::any},
       keep_running_option(),
       {"--timeout", "SECONDS", "The time limit of each run of a program (default 10)"},
       {"--fail-fast", "", "Stop after the first case that fails"},
       {"--save-passed", "", "Also save the sequences that pass, in passed/"},
       {"--shard", "I/N", "Run only every N-th case; I counts from 0 or from 1"},
       jobs_option(),
       json_option(),
       {"-o,--output", "DIR",
        "Keep the report and the failures here, and resume from it.\nWithout it, failures go "
        "to eglr-findings/"}},
      "  eglr campaign --seconds 60 -o nightly\n"
      "  eglr campaign --grader printed --cases 300\n"
      "  eglr campaign --volumes --any-start --cases 100\n"
      "  eglr campaign --seconds 60 -- python3 examples/python/eg.py\n"
      "  eglr campaign --strategy minimum-span --cases 10 --boxes 200",
      run_campaign_command};
}

}  // namespace eglr::cli
