#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "eglr/base/workers.hpp"
#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/conjectures.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/campaigns/line_campaign.hpp"
#include "eglr/campaigns/passed_spaces.hpp"
#include "eglr/conformance.hpp"
#include "eglr/formats/sequence_json.hpp"

namespace eglr {

namespace {

struct CaseResult {
  Tally tally;
  /// The sequence file, if it is wanted and nothing failed.
  std::string passed{};
};

template <std::size_t Axes>
class CaseRun {
 public:
  CaseRun(const Plan& plan, std::uint64_t seed, std::uint64_t index, PassedSpaces& passed)
      : claims_(plan.oracle.claims),
        passed_(&passed),
        choices_(seed, index),
        walk_(choices_, plan.walk),
        trial_(walk_.sequence().settings, {{}, plan.oracle.engines}),
        open_(plan.oracle.conjectures),
        asks_only_conjectures_(plan.oracle.claims.empty() && !open_.empty()),
        blank_{1, seed, index} {}

  CaseResult result(bool wants_sequence) && {
    while (!trial_.is_stuck() && !(asks_only_conjectures_ && open_.empty())) {
      const auto marks = walk_.next(trial_.space().mesh(), targets_);
      if (!marks) break;
      step(*marks);
    }
    tally_.spread = spread();
    const bool is_kept = wants_sequence && tally_.findings.empty();
    return {std::move(tally_), is_kept ? sequence_text(walk_.sequence()) : ""};
  }

 private:
  Finding& note(const std::string& failure) {
    const auto [entry, is_new] = tally_.findings.try_emplace(failure, blank_);
    if (is_new) either::set_sequence(entry->second, walk_.sequence());
    return entry->second;
  }

  void step(const BasicMarks<Axes>& marks) {
    const auto before = open_.empty() ? std::nullopt : std::optional(trial_.space());
    targets_.clear();
    BasicFailures<Axes> failures = trial_.step(marks);
    const std::uint64_t print = fingerprint(trial_.space().mesh());
    if (!trial_.is_stuck() && !claims_.empty()) failures.merge(broken_claims(print));
    for (const auto& [name, witness] : failures) {
      note(name);
      targets_.insert(targets_.end(), witness.boxes.begin(), witness.boxes.end());
    }
    if (before && !trial_.is_stuck()) ask_conjectures({walk_.sequence(), *before, trial_.space()});
    ++tally_.meshes;
    tally_.boxes += trial_.box_count();
    tally_.distinct.add(print);
  }

  BasicFailures<Axes> broken_claims(std::uint64_t of_mesh) {
    const std::uint64_t print = fingerprint(trial_.space(), of_mesh);
    if (passed_->has(print)) return {};
    BasicFailures<Axes> failures = trial_.failures_of(claims_);
    if (failures.empty()) passed_->add(print);
    return failures;
  }

  /// One that has failed is asked no more: each further step could cost a time-out.
  void ask_conjectures(const BasicMove<Axes>& move) {
    std::erase_if(open_, [&](const Conjecture& conjecture) {
      const std::vector<Objection> objections = test_of<Axes>(conjecture)(move);
      for (const Objection& objection : objections) {
        note(failure_name(conjecture, objection)).objection = objection.lines;
      }
      return !objections.empty();
    });
  }

  [[nodiscard]] Spread spread() const {
    const SettingsOf<Axes>& settings = walk_.sequence().settings;
    const int depth = depth_of(trial_.space().mesh(), settings) / 5 * 5;
    const std::size_t size = std::bit_floor(trial_.box_count());
    return {{"boxes", {{fmt::format("{}-{}", size, (2 * size) - 1), 1}}},
            {"degree", {{either::degrees(settings.degree, ","), 1}}},
            {"depth", {{fmt::format("{}-{}", depth, depth + 4), 1}}},
            {"gait", {{std::string(name_of(walk_.gait())), 1}}}};
  }

  std::span<const Claim> claims_;
  PassedSpaces* passed_;
  Choices choices_;
  BasicWalk<Axes> walk_;
  BasicTrial<Axes> trial_;
  std::vector<Conjecture> open_;
  bool asks_only_conjectures_;
  Finding blank_;
  Tally tally_{.cases = 1};
  std::vector<nd::Box<Axes>> targets_;
};

CaseResult result_of_case(const Plan& plan, std::uint64_t seed, std::uint64_t index,
                          PassedSpaces& passed, bool wants_sequence) {
  if (!plan.walk.lines.empty()) {
    auto [tally, file] = run_line_case(plan, seed, index, wants_sequence);
    return {std::move(tally), std::move(file)};
  }
  return plan.walk.in_volumes ? CaseRun<3>(plan, seed, index, passed).result(wants_sequence)
                              : CaseRun<2>(plan, seed, index, passed).result(wants_sequence);
}

void shrink_finding(const Plan& plan, const std::string& name, Finding& finding) {
  if (conjecture_behind(plan, name) != nullptr) return shrink_objection(plan, name, finding);
  finding.visit([&](const auto& sequence) {
    either::set_sequence(finding, shrink_failure(sequence, name, plan.oracle.engines, plan.walk));
  });
}

}  // namespace

Tally run_case(const Plan& plan, std::uint64_t seed, std::uint64_t index) {
  require_valid(plan);
  PassedSpaces passed(1);
  return result_of_case(plan, seed, index, passed, false).tally;
}

void run_campaign(Campaign& campaign, const Share& share, std::uint64_t case_limit, unsigned jobs,
                  const CampaignHooks& hooks) {
  if (jobs == 0 || share.shard >= share.shards) {
    throw InputError("a campaign needs at least one job, and a shard below the number of shards");
  }
  const Plan& plan = campaign.plan;
  require_valid(plan);
  const std::uint64_t count =
      case_limit > share.shard ? ((case_limit - share.shard - 1) / share.shards) + 1 : 0;
  std::uint64_t& done = campaign.done[share];

  constexpr std::uint64_t most_slots = 1U << 21U;
  constexpr std::uint64_t slots_for_a_case = 64;
  PassedSpaces passed(std::clamp<std::uint64_t>(count, 1, most_slots / slots_for_a_case) *
                      slots_for_a_case);
  const auto run = [&](std::uint64_t position) {
    return result_of_case(plan, share.seed, share.index(position), passed,
                          hooks.on_pass != nullptr);
  };
  const auto take = [&](CaseResult result) {
    for (auto& [name, finding] : result.tally.findings) {
      if (campaign.tally.findings.contains(name)) continue;
      if (hooks.on_finding) hooks.on_finding(name, finding);
      shrink_finding(plan, name, finding);
      if (hooks.on_finding) hooks.on_finding(name, finding);
    }
    if (!result.passed.empty()) hooks.on_pass(share.index(done), result.passed);
    campaign.tally.add(result.tally);
    ++done;
    return !hooks.go_on || hooks.go_on(campaign);
  };
  try {
    work_in_order(done, count, jobs, run, take);
  } catch (const conformance::Interrupted&) {
    return;
  }
}

}  // namespace eglr
