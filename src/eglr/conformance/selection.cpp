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

template <std::size_t Axes>
void require_matches(const std::vector<std::string>& patterns,
                     const std::vector<BasicVector<Axes>>& suite) {
  for (const std::string& pattern : patterns) {
    if (std::ranges::none_of(suite, ids_matching({pattern}), &BasicVector<Axes>::id)) {
      throw InputError("no id matches " + quote(pattern));
    }
  }
}

template <std::size_t Axes>
bool has_any(const BasicVector<Axes>& vector, const Flags& flags) {
  return std::ranges::any_of(flags, [&](Flag flag) { return vector.flags.contains(flag); });
}

template void require_matches(const std::vector<std::string>&, const std::vector<BasicVector<2>>&);
template void require_matches(const std::vector<std::string>&, const std::vector<BasicVector<3>>&);
template bool has_any(const BasicVector<2>&, const Flags&);
template bool has_any(const BasicVector<3>&, const Flags&);

}  // namespace eglr::conformance
