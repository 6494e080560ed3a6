#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "eglr/search/tally.hpp"

namespace eglr {

/// Walks one random sequence and judges every step. Depends on its arguments alone.
/// Once a claim has failed, the walk aims at its witness, to see what else gives way.
Tally run_case(const Plan& plan, std::uint64_t seed, std::uint64_t index);

struct CampaignHooks {
  /// Is told of each new kind of failure twice: as found, and again when shrunk.
  std::function<void(const std::string& name, const Finding&)> on_finding{};
  /// Is called after each case, and ends the run by returning false.
  std::function<bool(const Campaign&)> go_on{};
};

/// Runs the cases of `share` with an index below `case_limit` that the campaign has not yet run.
/// They are added in order, so the campaign can be saved and resumed after any of them, and is the
/// same for any number of jobs. The hooks are called on this thread.
void run_campaign(Campaign& campaign, const Share& share, std::uint64_t case_limit, unsigned jobs,
                  const CampaignHooks& hooks = {});

}  // namespace eglr
