#include "eglr/campaigns/line_campaign.hpp"

#include <vector>

#include "eglr/campaigns/conjectures.hpp"
#include "eglr/campaigns/either.hpp"

namespace eglr {

std::pair<Tally, std::string> run_line_case(const Plan& plan, std::uint64_t seed,
                                            std::uint64_t index, bool wants_file) {
  Choices choices(seed, index);
  const LineGait gait = choices.among(std::vector(plan.walk.lines.begin(), plan.walk.lines.end()));
  const std::string gait_name(name_of(gait));
  const Conjecture& conjecture = plan.oracle.conjectures.front();
  Tally tally{.cases = 1};
  const LineWalk walk = walk_in_gait(choices, gait, plan.walk, [&](const LineWalk& so_far) {
    ++tally.meshes;
    tally.boxes += so_far.space.mesh().box_count();
    tally.distinct.add(fingerprint(so_far.space.mesh()));
    const auto objection = conjecture.of_lines(so_far, false);
    if (!objection) return true;
    // Each gait has findings of its own, or the commonest fault would hide the others.
    tally.findings[failure_name(conjecture, *objection) + '-' + gait_name] = {
        .cases = 1, .seed = seed, .index = index, .objection = objection->lines, .lines = so_far};
    return false;
  });
  tally.spread = {{"degree", {{either::degrees(walk.start.degree(), ","), 1}}},
                  {"lines", {{gait_name, 1}}}};
  std::string file = wants_file && tally.findings.empty() ? line_file_of(walk) : "";
  return {std::move(tally), std::move(file)};
}

}  // namespace eglr
