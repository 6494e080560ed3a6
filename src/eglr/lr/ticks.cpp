#include <algorithm>
#include <bit>
#include <utility>

#include "eglr/lr/any_axes.hpp"
#include "eglr/mesh.hpp"

namespace eglr {

Ticks::Ticks(std::vector<Coordinate> values) : values_(std::move(values)) {
  if (!std::ranges::is_sorted(values_)) std::ranges::sort(values_);
  values_.erase(std::unique(values_.begin(), values_.end()), values_.end());
  slots_.assign(std::bit_ceil(4 * values_.size()), count());
  for (Tick tick = 0; tick < count(); ++tick) slots_[slot_of(values_[tick])] = tick;
}

std::optional<TickBox> ticks_of(const Box& box, const PerAxis<Ticks>& ticks) {
  return nd::ticks_of(box, ticks);
}

}  // namespace eglr
