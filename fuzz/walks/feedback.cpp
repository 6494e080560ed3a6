#include "feedback.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>

namespace eglr::fuzz {

namespace {

/// libFuzzer clears these before each input, and reads them as it does those of the code's edges.
[[gnu::used,
  gnu::section("__libfuzzer_extra_counters")]] alignas(8) std::array<std::uint8_t, 1U << 15U> seen;

enum class Topic : std::uint8_t { depth, pattern, slope, failure };

template <class... Details>
void note(Topic topic, Details... details) {
  auto hash = static_cast<std::size_t>(topic);
  ((hash = combine_hashes(hash, static_cast<std::size_t>(details))), ...);
  seen[hash % seen.size()] = 1;
}

struct Contact {
  Axis axis;
  Index low;
  Index high;
};

template <std::size_t Axes>
std::vector<Contact> contacts_in(const GridOf<Axes>& grid) {
  std::vector<Contact> contacts;
  for (Index box = 0; box < grid.boxes().size(); ++box) {
    for (const Axis axis : all_axes<Axes>) {
      for (const Index next : grid.beyond(box, axis)) contacts.push_back({axis, box, next});
    }
  }
  return contacts;
}

/// A box's pattern is its shape and, for each axis, how the levels of its neighbours differ from
/// its own. The two sides count as one, so mirror images are the same.
template <std::size_t Axes>
void note_patterns(const std::vector<int>& levels, const std::vector<Contact>& contacts) {
  std::vector<std::uint32_t> patterns(levels.size());
  for (const auto& [axis, low, high] : contacts) {
    const int jump = std::clamp(levels[high] - levels[low], -4, 4);
    const int level_bit = (9 * static_cast<int>(axis)) + 4;
    patterns[low] |= 1U << (level_bit + jump);
    patterns[high] |= 1U << (level_bit - jump);
  }
  for (std::size_t box = 0; box < levels.size(); ++box) {
    note(Topic::pattern, Axes, levels[box] % static_cast<int>(Axes), patterns[box]);
  }
}

/// Grading bounds how fast the levels fall, so a steeper mesh is nearer to a violation. For each
/// short distance in boxes: the largest fall, and roughly how many boxes have it.
void note_slopes(std::size_t family, const std::vector<int>& levels,
                 const std::vector<Contact>& contacts) {
  std::vector<int> coarsest = levels;
  for (int distance = 1; distance <= 3; ++distance) {
    const std::vector<int> nearer = coarsest;
    for (const Contact& contact : contacts) {
      coarsest[contact.low] = std::min(coarsest[contact.low], nearer[contact.high]);
      coarsest[contact.high] = std::min(coarsest[contact.high], nearer[contact.low]);
    }
    std::vector<int> falls(levels.size());
    std::ranges::transform(levels, coarsest, falls.begin(), std::minus());
    const int steepest = std::ranges::max(falls);
    const auto count = static_cast<std::size_t>(std::ranges::count(falls, steepest));
    note(Topic::slope, family, distance, std::min(steepest, 12), std::bit_width(count));
  }
}

}  // namespace

template <std::size_t Axes>
void give_feedback(const Stage<Axes>& stage, std::span<const Failure> failures) {
  // Meshes are compared within a family: what is shallow at one degree is deep at another.
  const MeshOf<Axes>& mesh = stage.space.mesh();
  std::vector<int> traits = nd::listed(mesh.degree());
  std::ranges::sort(traits);
  traits.push_back(mesh.start() ? 1 : 0);
  const std::size_t family = RangeHash()(traits);

  note(Topic::depth, family, stage.depth);
  const std::vector<Contact> contacts = contacts_in<Axes>(stage.grid);
  note_patterns<Axes>(stage.levels, contacts);
  note_slopes(family, stage.levels, contacts);
  for (const Failure& failure : failures) {
    note(Topic::failure, family, RangeHash()(failure.name), stage.depth, stage.levels.size() / 16);
  }
}

template void give_feedback(const Stage<2>&, std::span<const Failure>);
template void give_feedback(const Stage<3>&, std::span<const Failure>);

}  // namespace eglr::fuzz
