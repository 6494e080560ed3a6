#include <fnmatch.h>

#include <algorithm>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/conformance.hpp"

namespace eglr::conformance {

IdFilter ids_matching(std::vector<std::string> patterns) {
  return [patterns = std::move(patterns)](const std::string& id) {
    const auto matches = [&](const std::string& pattern) {
      return fnmatch(pattern.c_str(), id.c_str(), 0) == 0;
    };
    return patterns.empty() || std::ranges::any_of(patterns, matches);
  };
}

void require_matches(const std::vector<std::string>& patterns, const std::vector<Vector>& suite) {
  for (const std::string& pattern : patterns) {
    if (std::ranges::none_of(suite, ids_matching({pattern}), &Vector::id)) {
      throw InputError("no id matches " + quote(pattern));
    }
  }
}

bool has_any(const Vector& vector, const Flags& flags) {
  return std::ranges::any_of(flags, [&](Flag flag) { return vector.flags.contains(flag); });
}

}  // namespace eglr::conformance
