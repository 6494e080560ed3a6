#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string_view>

#include "eglr/exact/names.hpp"

namespace eglr::conformance {

/// What a case is good for. Up to `other_variant`, each is a mistake that mistakes.hpp can make.
enum class Flag : std::uint8_t {
  shadow_turned,
  shadow_short,
  shadow_long,
  degrees_swapped,
  all_at_once,
  largest_first,
  no_grading,
  marked_only,
  other_grader,
  other_variant,
  several_iterations,
  vertical,
  printed,
  unequal_degrees,
  high_degree,
  boundary,
  on_line,
  curve,
  marks,
  domain,
  deep,
  beyond_double,
  paper,
  counterexample,
  multiplicity,
  invalid
};

using Flags = std::set<Flag>;

constexpr bool is_mistake(Flag flag) { return flag <= Flag::other_variant; }

/// One phrase: the mistake, or what the cases have in common.
std::string_view meaning_of(Flag flag);

}  // namespace eglr::conformance

template <>
struct eglr::Spelling<eglr::conformance::Flag> {
  static constexpr std::string_view kind = "flag";
  static constexpr std::array<std::string_view, 26> names{"shadow-turned",
                                                          "shadow-short",
                                                          "shadow-long",
                                                          "degrees-swapped",
                                                          "all-at-once",
                                                          "largest-first",
                                                          "no-grading",
                                                          "marked-only",
                                                          "other-grader",
                                                          "other-variant",
                                                          "several-iterations",
                                                          "vertical",
                                                          "printed",
                                                          "unequal-degrees",
                                                          "high-degree",
                                                          "boundary",
                                                          "on-line",
                                                          "curve",
                                                          "marks",
                                                          "domain",
                                                          "deep",
                                                          "beyond-double",
                                                          "paper",
                                                          "counterexample",
                                                          "multiplicity",
                                                          "invalid"};
};
