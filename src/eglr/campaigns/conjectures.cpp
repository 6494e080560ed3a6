#include "eglr/campaigns/conjectures.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include "eglr/campaigns/either.hpp"

namespace eglr {

namespace {

template <std::size_t Axes>
Conjecture::Test<Axes> objecting_unless(std::function<bool(const BasicMove<Axes>&)> holds) {
  return [holds = std::move(holds)](const BasicMove<Axes>& move) -> std::vector<Objection> {
    if (holds(move)) return {};
    return {{.lines = {"it is false after step " + std::to_string(move.sequence.length())}}};
  };
}

bool is_kind_of(std::string_view failure, const std::string& name) {
  return failure == name || failure.starts_with(name + '-');
}

void require_distinct_names(const std::vector<Conjecture>& conjectures) {
  std::vector<std::string_view> taken{algorithm_failure, engine_failure};
  for (const Claim claim : all_claims) taken.push_back(name_of(claim));
  for (const Conjecture& each : conjectures) taken.emplace_back(each.name);
  for (const Conjecture& each : conjectures) {
    const auto could_be_its = [&](std::string_view other) { return is_kind_of(other, each.name); };
    if (std::ranges::count_if(taken, could_be_its) > 1) {
      throw InputError("the conjecture " + quote(each.name) +
                       " has the name of another failure, or its beginning");
    }
  }
}

/// Asks about the last step alone, which for a program saves most of its runs.
template <std::size_t Axes>
std::optional<Objection> objection_to(const BasicSequence<Axes>& sequence, const Plan& plan,
                                      const std::string& failure, bool is_shown) {
  if (sequence.steps.empty()) return std::nullopt;
  BasicRefinement refiner(sequence.settings, {}, either::leading(plan.oracle.engines));
  apply_steps(sequence.first(sequence.length() - 1).steps, refiner);
  const SpaceOf<Axes> before = refiner.space();
  refiner.step(sequence.steps.back().marks);
  const SpaceOf<Axes>& after = refiner.space();
  const Conjecture& conjecture = *conjecture_behind(plan, failure);
  for (Objection& objection : test_of<Axes>(conjecture)({sequence, before, after, is_shown})) {
    if (failure_name(conjecture, objection) == failure) return std::move(objection);
  }
  return std::nullopt;
}

/// Gives the finding the objection to its shrunk case, if there still is one.
bool adopt(std::optional<Objection> objection, Finding& finding) {
  if (!objection) {
    finding.objection.emplace_back(
        "it is not shrunk, as it did not come again: it depends on chance or on earlier cases");
    return false;
  }
  finding.objection = std::move(objection->lines);
  std::ostringstream picture;
  if (objection->picture) write_svg(picture, *objection->picture);
  finding.picture = picture.str();
  return true;
}

void shrink_lines_of(Finding& finding, const Plan& plan, const std::string& failure) {
  const Conjecture& conjecture = *conjecture_behind(plan, failure);
  const auto objection_of = [&](const LineWalk& walk, bool is_shown) {
    auto objection = conjecture.of_lines(walk, is_shown);
    // The name ends in the gait.
    if (objection && !is_kind_of(failure, failure_name(conjecture, *objection))) objection.reset();
    return objection;
  };
  const auto fails = [&](const LineWalk& simpler) {
    return objection_of(simpler, false).has_value();
  };
  const LineWalk least = shrink(finding.lines.value(), fails, plan.walk);
  if (adopt(objection_of(least, true), finding)) finding.lines = least;
}

void require_fit_for_lines(const Plan& plan) {
  if (plan.walk.in_volumes || !plan.oracle.claims.empty() || plan.oracle.conjectures.size() != 1 ||
      !plan.oracle.conjectures.front().of_lines) {
    throw InputError(
        "a campaign of lines is planar, and asks one conjecture of lines and no verdict");
  }
}

template <std::size_t Axes>
void shrink_in(BasicSequence<Axes>& sequence, const Plan& plan, const std::string& failure,
               Finding& finding) {
  const auto fails = [&](const BasicSequence<Axes>& simpler) {
    return objection_to<Axes>(simpler, plan, failure, false).has_value();
  };
  const BasicSequence<Axes> least = shrink(sequence, fails, plan.walk);
  if (adopt(objection_to<Axes>(least, plan, failure, true), finding)) sequence = least;
}

}  // namespace

Conjecture conjecture(std::string name, std::function<bool(const Move&)> holds) {
  return {.name = std::move(name), .in_plane = objecting_unless(std::move(holds))};
}

Conjecture conjecture(std::string name, std::function<bool(const volumes::Move&)> holds) {
  return {.name = std::move(name), .in_volume = objecting_unless(std::move(holds))};
}

Conjecture conjecture(std::string name, std::function<bool(const Space&)> holds) {
  return conjecture(std::move(name),
                    [holds = std::move(holds)](const Move& move) { return holds(move.after); });
}

Conjecture conjecture(std::string name, std::function<bool(const volumes::Space&)> holds) {
  return conjecture(std::move(name), [holds = std::move(holds)](const volumes::Move& move) {
    return holds(move.after);
  });
}

void require_plain_name(const std::string& name) {
  if (name.empty() || name.size() > 60 ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    throw InputError(quote(name) + " is no name: up to 60 small letters, digits and hyphens");
  }
}

void require_valid(const Plan& plan) {
  const WalkOptions& walk = plan.walk;
  const auto engine = either::leading(plan.oracle.engines);
  if (walk.in_volumes ? walk.degree.has_value() : walk.volume_degree.has_value()) {
    throw InputError("a campaign has three degrees in volumes, and two in the plane");
  }
  if (walk.in_volumes) {
    const volumes::Refinement tried({.grader = walk.grader, .strategy = walk.strategy}, {}, engine);
  } else {
    const Refinement tried({.grader = walk.grader, .strategy = walk.strategy}, {}, engine);
  }
  if (!walk.lines.empty()) require_fit_for_lines(plan);
  for (const Conjecture& each : plan.oracle.conjectures) {
    require_plain_name(each.name);
    if (walk.lines.empty() && (walk.in_volumes ? !each.in_volume : !each.in_plane)) {
      throw InputError("the conjecture " + quote(each.name) + " says nothing of " +
                       (walk.in_volumes ? "volumes" : "the plane"));
    }
  }
  require_distinct_names(plan.oracle.conjectures);
}

std::string failure_name(const Conjecture& conjecture, const Objection& objection) {
  std::string name = conjecture.name + (objection.kind.empty() ? "" : "-") + objection.kind;
  require_plain_name(name);
  return name;
}

const Conjecture* conjecture_behind(const Plan& plan, const std::string& failure) {
  for (const Conjecture& each : plan.oracle.conjectures) {
    if (is_kind_of(failure, each.name)) return &each;
  }
  return nullptr;
}

void shrink_objection(const Plan& plan, const std::string& failure, Finding& finding) {
  if (finding.lines) return shrink_lines_of(finding, plan, failure);
  if (finding.volume) return shrink_in<3>(*finding.volume, plan, failure, finding);
  shrink_in<2>(finding.sequence, plan, failure, finding);
}

}  // namespace eglr
