#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "eglr/campaigns.hpp"
#include "eglr/text/json_value.hpp"

// A campaign whose cases are lines to insert.
namespace eglr {

/// The tally of one case, and its file if that is wanted and nothing failed. Needs a valid plan.
std::pair<Tally, std::string> run_line_case(const Plan& plan, std::uint64_t seed,
                                            std::uint64_t index, bool wants_file);

/// With each end listed once.
Start knots_of_start(const LineWalk& walk);

/// As read_line_walk, for a mesh that is parsed already.
LineWalk line_walk_from(const JsonValue& mesh);

}  // namespace eglr
