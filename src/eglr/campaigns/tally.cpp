#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"

namespace eglr {

void Tally::add(const Tally& other) {
  cases += other.cases;
  meshes += other.meshes;
  boxes += other.boxes;
  for (const std::uint64_t print : other.distinct.kept()) distinct.add(print);
  for (const auto& [property, counts] : other.spread) {
    for (const auto& [value, count] : counts) spread[property][value] += count;
  }
  for (const auto& [name, theirs] : other.findings) {
    Finding& ours = findings[name];
    const std::uint64_t together = ours.cases + theirs.cases;
    if (ours.cases == 0 ||
        std::pair(theirs.seed, theirs.index) < std::pair(ours.seed, ours.index)) {
      ours = theirs;
    }
    ours.cases = together;
  }
}

void Campaign::merge(const Campaign& other) {
  if (plan != other.plan) throw InputError("the campaigns were run with different options");
  for (const auto& [ours, our_cases] : done) {
    for (const auto& [theirs, their_cases] : other.done) {
      const std::uint64_t period = std::gcd(ours.shards, theirs.shards);
      if (ours.seed == theirs.seed && ours.shard % period == theirs.shard % period) {
        throw InputError(fmt::format("the shards {}/{} and {}/{} of seed {} have cases in common",
                                     ours.shard, ours.shards, theirs.shard, theirs.shards,
                                     ours.seed));
      }
    }
  }
  done.insert(other.done.begin(), other.done.end());
  tally.add(other.tally);
}

std::vector<Share> missing_shards(const Campaign& campaign, std::size_t at_most) {
  std::map<std::uint64_t, std::vector<Share>> by_seed;
  for (const auto& [share, cases] : campaign.done) by_seed[share.seed].push_back(share);
  std::vector<Share> missing;
  for (const auto& [seed, shares] : by_seed) {
    std::uint64_t period = 1;
    for (const Share& share : shares)
      period = std::lcm(std::min<std::uint64_t>(period, UINT32_MAX), share.shards);
    for (std::uint64_t shard = 0; shard < period && missing.size() < at_most; ++shard) {
      const auto has_it = [&](const Share& share) { return shard % share.shards == share.shard; };
      if (std::ranges::none_of(shares, has_it)) missing.push_back({seed, shard, period});
    }
  }
  return missing;
}

}  // namespace eglr
