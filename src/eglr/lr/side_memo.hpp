#pragma once

#include <utility>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr {

/// Remembers, for each tick, a value for the latest side that began there. Boxes in a row share it.
template <class Value>
class SideMemo {
 public:
  explicit SideMemo(const Ticks& ticks) : latest_(ticks.count()) {}

  template <class Make>
  const Value& of(const TickInterval& side, const Make& make) {
    auto& [high, value] = latest_[side.low];
    if (std::exchange(high, side.high) != side.high) value = make();
    return value;
  }

 private:
  std::vector<std::pair<Tick, Value>> latest_;
};

}  // namespace eglr
