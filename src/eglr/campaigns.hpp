// Many random walks, each step judged: running, saving, resuming and merging them.

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "eglr/exhaustive.hpp"
#include "eglr/files.hpp"
#include "eglr/trials.hpp"
#include "eglr/walks.hpp"

namespace eglr {

/// 63 well-mixed bits that depend on the degree and the lines alone, on any platform.
std::uint64_t fingerprint(const Mesh& mesh);
std::uint64_t fingerprint(const volumes::Mesh& mesh);

/// Counts distinct fingerprints in bounded memory by keeping the smallest. The count is exact up
/// to `capacity`, and beyond that an estimate with a standard error of 0.8%. Counters merge by
/// adding each other's kept fingerprints.
class DistinctCounter {
 public:
  static constexpr std::size_t capacity = 16'384;

  void add(std::uint64_t fingerprint);

  [[nodiscard]] bool is_exact() const { return smallest_.size() <= capacity; }
  [[nodiscard]] std::uint64_t count() const;
  [[nodiscard]] const std::set<std::uint64_t>& kept() const { return smallest_; }

  friend bool operator==(const DistinctCounter&, const DistinctCounter&) = default;

 private:
  std::set<std::uint64_t> smallest_;
};

/// What decides a campaign's cases, beside their seed and index.
struct Plan {
  WalkOptions walk{};
  Oracle oracle{};

  friend bool operator==(const Plan&, const Plan&) = default;
};

/// Throws InputError if the strategy, the engines or a conjecture does not apply to the walks, or a
/// conjecture's name is bad or could be taken for another's.
void require_valid(const Plan& plan);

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
  /// In place of `sequence`, in a campaign of volumes.
  std::optional<volumes::Sequence> volume{};
  /// Of a conjecture, which a merge cannot ask again: the objection's lines, and its picture as
  /// SVG.
  std::vector<std::string> objection{};
  std::string picture{};
  /// In place of a sequence, in a campaign of lines.
  std::optional<LineWalk> lines{};

  /// Calls `use` on whichever sequence this has.
  template <class Use>
  auto visit(const Use& use) const {  // NOLINT(modernize-use-nodiscard): may be void
    return volume ? use(*volume) : use(sequence);
  }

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

  /// The counter's figure, but an estimate is never above `meshes`.
  [[nodiscard]] std::uint64_t distinct_meshes() const { return std::min(distinct.count(), meshes); }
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

/// Walks one random sequence and judges every step. Depends on its arguments alone.
/// Once a claim has failed, the walk aims at its witness, to see what else gives way.
Tally run_case(const Plan& plan, std::uint64_t seed, std::uint64_t index);

struct CampaignHooks {
  /// Is told of each new kind of failure twice: as found, and again when shrunk.
  std::function<void(const std::string& name, const Finding&)> on_finding{};
  /// Is called after each case, and ends the run by returning false.
  std::function<bool(const Campaign&)> go_on{};
  /// Is given the index and the sequence file of each case in which nothing failed.
  std::function<void(std::uint64_t index, const std::string& file)> on_pass{};
};

/// Runs the cases of `share` with an index below `case_limit` that the campaign has not yet run.
/// They are added in order, so the campaign can be saved and resumed after any of them, and is the
/// same for any number of jobs. The hooks are called on this thread. If a program's run is
/// interrupted, the cases under way are dropped and this returns.
void run_campaign(Campaign& campaign, const Share& share, std::uint64_t case_limit, unsigned jobs,
                  const CampaignHooks& hooks = {});

/// Where the findings of a campaign are saved. It is made when it is needed.
struct CampaignFolder {
  std::filesystem::path path;
  /// Whether it also keeps report.json, from which the campaign can be resumed or merged.
  bool keeps_report = true;
  /// Whether the sequences that passed are saved too, in passed/.
  bool keeps_passed = false;
};

/// `place` is a report or its folder.
Campaign load_campaign(const std::filesystem::path& place);

/// Runs a campaign, or goes on with the one in the folder, saving each finding at once and the
/// report every second. Throws InputError before any case if the folder cannot be written, holds
/// another plan or share, or is in use by another campaign.
Campaign run_campaign_in(const CampaignFolder& folder, const Plan& plan, const Share& share,
                         std::uint64_t case_limit, unsigned jobs, const CampaignHooks& hooks = {});

/// Joins the campaigns saved at `parts`, and saves the whole. Throws InputError if they do not
/// merge, or if that would replace a report with cases that they lack.
Campaign merge_campaigns_in(const CampaignFolder& folder,
                            const std::vector<std::filesystem::path>& parts);

/// The first `at_most` shards that a campaign lacks, of the seeds that it has.
std::vector<Share> missing_shards(const Campaign& campaign, std::size_t at_most);

/// The name of the sequence file for a finding. It differs between strategies, graders and cases.
std::string file_name_of(const std::string& name, const Finding& finding);

/// The report for people. `folder` is where the findings were saved.
std::string campaign_text(const Campaign& campaign, const std::filesystem::path& folder);

/// The report of docs/campaigns.md. Only with its fingerprints can it be resumed or merged.
void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints);

/// Reads the bytes of a report with fingerprints. Throws InputError with the place and cause.
Campaign parse_campaign(std::string bytes);

}  // namespace eglr
