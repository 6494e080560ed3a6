#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "eglr/check.hpp"

namespace eglr {

/// The last line of a run that found nothing. It says no more than was checked.
inline std::string no_failure_line(const std::vector<Claim>& checked) {
  if (checked.size() == all_claims.size()) return "every verdict holds\n";
  std::vector<std::string_view> names;
  names.reserve(checked.size());
  for (const Claim claim : checked) names.push_back(name_of(claim));
  return fmt::format("no failure, but only {} of the {} verdicts {} checked: {}\n", names.size(),
                     all_claims.size(), names.size() == 1 ? "was" : "were", fmt::join(names, ", "));
}

}  // namespace eglr
