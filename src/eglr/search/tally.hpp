#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "eglr/search/distinct.hpp"
#include "eglr/search/trial.hpp"
#include "eglr/search/walk.hpp"

namespace eglr {

/// What decides a campaign's cases, beside their seed and index.
struct Plan {
  WalkOptions walk{};
  Oracle oracle{};

  friend bool operator==(const Plan&, const Plan&) = default;
};

/// The cases of a seed whose index leaves the remainder `shard` on division by `shards`.
struct Share {
  std::uint64_t seed = 1;
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;

  [[nodiscard]] std::uint64_t index(std::uint64_t position) const {
    return shard + (position * shards);
  }
  friend auto operator<=>(const Share&, const Share&) = default;
};

/// How many cases failed in one way, and the first that did.
struct Finding {
  std::uint64_t cases = 0;
  std::uint64_t seed = 0;
  std::uint64_t index = 0;
  Sequence sequence{};

  friend bool operator==(const Finding&, const Finding&) = default;
};

/// Numbers of cases, by a property and then by its value.
using Spread = std::map<std::string, std::map<std::string, std::uint64_t>>;

/// The outcome of any number of cases. It does not depend on the order in which they are added.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t meshes = 0;
  /// Summed over the meshes.
  std::uint64_t boxes = 0;
  DistinctCounter distinct{};
  Spread spread{};
  std::map<std::string, Finding> findings{};

  void add(const Tally& other);
  friend bool operator==(const Tally&, const Tally&) = default;
};

/// A campaign so far: all that is needed to report on it, resume it or merge it.
struct Campaign {
  Plan plan{};
  /// How many of its first cases each share has run.
  std::map<Share, std::uint64_t> done{};
  Tally tally{};

  /// Throws InputError if the plans differ or the shares overlap.
  void merge(const Campaign& other);
  friend bool operator==(const Campaign&, const Campaign&) = default;
};

}  // namespace eglr
