#include "eglr/settings.hpp"

#include <fmt/format.h>

#include "eglr/basics.hpp"

namespace eglr {

void Limits::require_boxes(const Integer& boxes) const {
  if (boxes <= max_boxes) return;
  const std::string count =
      boxes.to_int64() ? boxes.to_string() : fmt::format("2^{}", boxes.bit_length() - 1);
  throw LimitError(fmt::format("this needs at least {} boxes, past the limit of {}{}", count,
                               max_boxes,
                               box_advice.empty() ? "" : fmt::format(" ({})", box_advice)));
}

void Limits::require_level(std::int64_t level) const {
  if (level <= max_level) return;
  throw LimitError(
      fmt::format("this needs at least {} levels, past the limit of {}", level, max_level));
}

void require_valid(const Domain& domain) {
  if (domain.side.sign() <= 0) {
    throw InputError("the side of a root box must be positive, not " + domain.side.to_string());
  }
  if (domain.roots.x < 1 || domain.roots.y < 1) {
    throw InputError(fmt::format("a domain needs at least 1 x 1 root boxes, not {} x {}",
                                 domain.roots.x, domain.roots.y));
  }
}

}  // namespace eglr
