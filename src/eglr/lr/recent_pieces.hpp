#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "eglr/lr/support_index.hpp"

namespace eglr {

/// Remembers a number for the piece of a function on the side of a box, along one axis: the boxes
/// nearby mostly ask for it again. The support index must outlive this.
template <std::size_t Axes>
class RecentPieces {
 public:
  RecentPieces(const SupportIndex<Axes>& support_index, Axis axis, std::size_t most_slots)
      : support_index_(&support_index),
        axis_(axis),
        slots_(std::bit_floor(
            std::min(most_slots, std::size_t{48} * support_index.grid().ticks(axis).count()))) {}

  /// Gives `take` the number of each function on that side. Calls `look_up` on those that are not
  /// remembered.
  template <class LookUp, class Take>
  void for_each(std::span<const Index> functions, TickInterval side, const LookUp& look_up,
                const Take& take) {
    const std::span<const Index> twins = support_index_->twins(axis_);
    const std::span slots(slots_);
    const std::size_t of_side = combine_hashes(std::size_t{side.low} << 24U, side.high);
    const std::size_t mask = slots.size() - 1;
    for (const Index function : functions) {
      const Index twin = twins[function];
      // A free slot has an empty side.
      Slot& slot = slots[(of_side + twin) & mask];
      if (slot.function != twin || slot.side != side) [[unlikely]]
        slot = {side, twin, look_up(twin)};
      take(slot.number);
    }
  }

 private:
  struct Slot {
    TickInterval side;
    Index function = 0;
    std::uint32_t number = 0;
  };

  const SupportIndex<Axes>* support_index_;
  Axis axis_;
  std::vector<Slot> slots_;
};

}  // namespace eglr
