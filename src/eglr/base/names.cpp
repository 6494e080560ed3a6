#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "eglr/basics.hpp"

namespace eglr {

namespace {

int lower_case(char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; }

/// Case is ignored, so that a name in capitals finds its own spelling.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (lower_case(letter) == lower_case(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::size_t find_name(std::string_view kind, std::string_view name,
                      std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());

  const auto distance = [&](std::string_view known) { return edit_distance(name, known); };
  const std::string_view nearest = std::ranges::min(names, {}, distance);
  const bool is_slip = distance(nearest) <= 2 && distance(nearest) < nearest.size();
  throw InputError(fmt::format("unknown {} {}{}; the choices are {}", kind, quote(name),
                               is_slip ? fmt::format(" (did you mean \"{}\"?)", nearest) : "",
                               fmt::join(names, ", ")));
}

}  // namespace eglr
