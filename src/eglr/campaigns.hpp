// Random and exhaustive searches for a broken promise.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/files.hpp"
#include "eglr/mesh.hpp"
#include "eglr/refine.hpp"
#include "eglr/space.hpp"
#include "eglr/volume_refine.hpp"

namespace eglr {

/// The decisions of a generator, from a seed or from a fuzzer's bytes. They are the same on every
/// platform, which the standard's distributions are not. Choice 0 is always the simplest.
class Choices {
 public:
  Choices(std::uint64_t seed, std::uint64_t index);
  /// The bytes must outlive this. Past their end, every choice is 0.
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  /// From 0 to bound − 1, for a positive bound.
  std::size_t below(std::size_t bound);
  /// Both ends included.
  int between(int lowest, int highest) {
    return lowest + static_cast<int>(below(static_cast<std::size_t>(highest - lowest) + 1));
  }
  bool one_in(std::size_t count) { return below(count) == count - 1; }

  template <class Options>
  typename Options::value_type among(const Options& options) {
    return options[below(options.size())];
  }

  [[nodiscard]] bool is_spent() const { return !random_ && bytes_.empty(); }

 private:
  std::optional<std::mt19937_64> random_;
  std::span<const std::uint8_t> bytes_;
};

/// How a walk picks its marks. Uniform marks alone stay shallow and find nothing.
enum class Gait : std::uint8_t {
  /// Points anywhere.
  scattered,
  /// One of the finest boxes.
  chase,
  /// A box a few widths from the last marks or the finest boxes, where the levels change.
  fringe,
  /// The finest box that lies furthest towards some corner, where grading has most to do.
  corners,
  /// A curve for some steps, then another.
  curves,
  /// Any of these, step by step.
  mixed
};

template <>
struct Spelling<Gait> {
  static constexpr std::string_view kind = "gait";
  static constexpr std::array<std::string_view, 6> names{"scattered", "chase",  "fringe",
                                                         "corners",   "curves", "mixed"};
};

/// What a walk can do without, for a program that lacks it.
enum class Feature : std::uint8_t {
  /// Any mark but a point.
  curve,
  /// Any start but the unit square or cube.
  domain,
  vertical
};

template <>
struct Spelling<Feature> {
  static constexpr std::string_view kind = "feature";
  static constexpr std::array<std::string_view, 3> names{"curve", "domain", "vertical"};
};

/// What a walk is given; it chooses the rest.
struct WalkOptions {
  Grader grader = Grader::nested;
  Strategy strategy = Strategy::eg;
  /// By default from 1 to 4 on each axis.
  std::optional<Degree> degree{};
  /// A walk stops once its mesh is past a size that it chooses, at most this.
  std::size_t boxes = 2000;
  /// Start from any tensor mesh: uneven and rational knots, and multiple lines.
  bool any_start = false;
  /// Whether a campaign walks in volumes.
  bool in_volumes = false;
  /// There by default from 1 to 3 on each axis.
  std::optional<volumes::Degree> volume_degree{};
  /// Half of the steps try the edge cases of marking: points on lines, and figures that pass
  /// through vertices or just touch a box. With `any_start`, or in a volume, regions are among
  /// them.
  bool edge_cases = false;
  /// A walk stops at this level.
  std::optional<int> depth{};
  std::set<Feature> skipped{};

  friend bool operator==(const WalkOptions&, const WalkOptions&) = default;
};

/// Generates a refinement sequence step by step, looking at the mesh so far. Properties, campaigns
/// and fuzzers all use it. The choices must outlive it.
template <std::size_t Axes>
class BasicWalk {
 public:
  using Box = BasicBox<Coordinate, Axes>;

  BasicWalk(Choices& choices, const WalkOptions& options);

  [[nodiscard]] Gait gait() const { return gait_; }
  /// The settings, and the steps so far.
  [[nodiscard]] const SequenceOf<Axes>& sequence() const { return sequence_; }

  /// Chooses the next marks, or nothing at the end. If there are `targets`, such as the boxes of a
  /// witness, most gaits aim half of their marks near them.
  std::optional<MarksOf<Axes>> next(const MeshOf<Axes>& mesh, std::span<const Box> targets = {});

 private:
  MarksOf<Axes> next_marks(const std::vector<Box>& boxes, std::span<const Box> targets);
  PerAxis<Rational, Axes> next_point(Gait gait, const std::vector<Box>& boxes,
                                     std::span<const Box> targets);

  Choices* choices_;
  WalkOptions options_;
  SequenceOf<Axes> sequence_;
  Box domain_;
  Gait gait_ = Gait::scattered;
  std::size_t max_steps_ = 0;
  std::size_t max_boxes_ = 0;
  std::optional<MarksOf<Axes>> figure_;
  std::optional<Box> last_marked_;
};

using Walk = BasicWalk<2>;

/// The number of halvings from a root to the smallest box, by area or volume.
int depth_of(const std::vector<Box>& boxes, const Domain& domain);
int depth_of(const Mesh& mesh, const Settings& settings);
int depth_of(const volumes::Mesh& mesh, const volumes::Settings& settings);

/// A general LR mesh and how it was made.
struct LineWalk {
  Mesh start;
  /// Each with the multiplicity that it had after its insertion.
  std::vector<Meshline> inserted;
  Space space;
};

/// Starts from an uneven tensor mesh of degrees 1 to 3 and tries up to `attempts` uses of R1 and
/// R2, legal or not. Throws AlgorithmError if a refused line changes the space.
LineWalk walk_lines(Choices& choices, int attempts);

/// A general LR volume: an uneven tensor mesh with up to so many rectangles, each across a support
/// or just one box, and some multiple. Throws as walk_lines does.
volumes::Space walk_rectangles(Choices& choices, int attempts);

/// Sequences that are a little simpler, the boldest first: fewer steps, fewer marks, points in
/// place of curves and boxes, lower degrees, a plainer domain, rounder points. All are valid,
/// and repeated simplification ends.
std::vector<Sequence> simpler_sequences(const Sequence& sequence);
std::vector<volumes::Sequence> simpler_sequences(const volumes::Sequence& sequence);

/// Simplifies for as long as `still_fails` agrees. If it needs a figure, the rest is simplified
/// around that.
Sequence shrink(Sequence sequence, const std::function<bool(const Sequence&)>& still_fails);
volumes::Sequence shrink(volumes::Sequence sequence,
                         const std::function<bool(const volumes::Sequence&)>& still_fails);

/// Which engines refine. `automatic` is the fast one where it applies.
enum class Engines : std::uint8_t { automatic, reference, fast, both };

template <>
struct Spelling<Engines> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 4> names{"automatic", "reference", "fast", "both"};
};

/// The last step of a sequence.
template <std::size_t Axes>
struct BasicMove {
  const SequenceOf<Axes>& sequence;
  const SpaceOf<Axes>& before;
  const SpaceOf<Axes>& after;
  /// Whether an objection will be shown, and so is worth its details and picture.
  bool is_shown = false;
};

using Move = BasicMove<2>;

/// Why a conjecture is false of a step.
struct Objection {
  /// Each kind is counted and shrunk by itself, as the failure NAME-KIND. It may be empty.
  std::string kind{};
  /// A summary, and then any details.
  std::vector<std::string> lines{};
  /// By default the mesh after the step.
  std::optional<Picture> picture{};
};

/// A claim beside the verdicts, which is asked after every step, on several threads at once.
struct Conjecture {
  template <std::size_t Axes>
  using Test = std::function<std::vector<Objection>(const BasicMove<Axes>&)>;

  /// Small letters, digits and hyphens, and no verdict's name.
  std::string name;
  Test<2> in_plane{};
  Test<3> in_volume{};
  /// The command that shows a failure again, with the first FILE standing for its sequence.
  std::string replay = "eglr refine FILE";

  /// A report cannot hold the tests, so they play no part.
  friend bool operator==(const Conjecture& a, const Conjecture& b) {
    return a.name == b.name && a.replay == b.replay;
  }
};

/// The conjecture that a predicate is true of every mesh, or of every step.
Conjecture conjecture(std::string name, std::function<bool(const Space&)> holds);
Conjecture conjecture(std::string name, std::function<bool(const Move&)> holds);
Conjecture conjecture(std::string name, std::function<bool(const volumes::Space&)> holds);
Conjecture conjecture(std::string name, std::function<bool(const BasicMove<3>&)> holds);

namespace conformance {
struct Program;
}

/// The conjecture "program": that it gives our mesh or, if there are `claims`, a mesh of which they
/// hold. The kinds of failure are the causes of conformance.hpp, and the claims.
Conjecture conjecture_about(const conformance::Program& program, const std::vector<Claim>& claims);

/// What is asked of each step.
struct Oracle {
  std::vector<Claim> claims{all_claims.begin(), all_claims.end()};
  Engines engines = Engines::automatic;
  /// For campaigns: a Trial does not ask them.
  std::vector<Conjecture> conjectures{};

  friend bool operator==(const Oracle&, const Oracle&) = default;
};

/// What went wrong, by the name of a verdict or by one of these two.
template <std::size_t Axes>
using BasicFailures = std::map<std::string, BasicWitness<Axes>>;
using Failures = BasicFailures<2>;
inline constexpr std::string_view algorithm_failure = "algorithm";
inline constexpr std::string_view engine_failure = "engines";

/// Throws InputError unless failures are reported under this name.
void require_failure_name(std::string_view name);

/// Refines step by step, judging each mesh.
template <std::size_t Axes>
class BasicTrial {
 public:
  /// Throws InputError if the engines do not apply to the settings.
  BasicTrial(const SettingsOf<Axes>& settings, Oracle oracle);

  BasicFailures<Axes> step(const MarksOf<Axes>& marks);

  [[nodiscard]] const SpaceOf<Axes>& space() const;
  [[nodiscard]] std::size_t box_count() const { return refiner_->box_count(); }
  /// After an AlgorithmError there is no going on.
  [[nodiscard]] bool is_stuck() const { return is_stuck_; }

 private:
  Oracle oracle_;
  std::unique_ptr<RefinerOf<Axes>> refiner_;
  std::unique_ptr<RefinerOf<Axes>> rival_;
  /// A volume's refinement does not keep its space.
  mutable std::optional<SpaceOf<Axes>> space_;
  bool is_stuck_ = false;
};

using Trial = BasicTrial<2>;

/// A sequence that fails in one way at its last step, with the mesh there.
template <std::size_t Axes>
struct BasicCounterexample {
  SequenceOf<Axes> sequence;
  BasicWitness<Axes> witness;
  SpaceOf<Axes> space;
};

using Counterexample = BasicCounterexample<2>;

/// Cuts the sequence at the first step that fails in this way, if one does.
std::optional<Counterexample> first_failure(const Sequence& sequence, const std::string& name,
                                            Engines engines);
std::optional<BasicCounterexample<3>> first_failure(const volumes::Sequence& sequence,
                                                    const std::string& name, Engines engines);

/// A sequence that fails in this way, and no simpler neighbour of which does.
Sequence shrink_failure(const Sequence& sequence, const std::string& name, Engines engines);
volumes::Sequence shrink_failure(const volumes::Sequence& sequence, const std::string& name,
                                 Engines engines);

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
/// report every second. Throws InputError before any case if the folder cannot be written, or holds
/// another plan or share.
Campaign run_campaign_in(const CampaignFolder& folder, const Plan& plan, const Share& share,
                         std::uint64_t case_limit, unsigned jobs, const CampaignHooks& hooks = {});

/// Joins the campaigns saved at `parts`, and saves the whole. Throws InputError if they do not
/// merge, or if that would replace a report with cases that they lack.
Campaign merge_campaigns_in(const CampaignFolder& folder,
                            const std::vector<std::filesystem::path>& parts);

/// The name of the sequence file for a finding. It differs between strategies, graders and cases.
std::string file_name_of(const std::string& name, const Finding& finding);

/// The report for people. `folder` is where the findings were saved.
std::string campaign_text(const Campaign& campaign, const std::filesystem::path& folder);

/// The report of docs/campaigns.md. Only with its fingerprints can it be resumed or merged.
void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints);

/// Reads the bytes of a report with fingerprints. Throws InputError with the place and cause.
Campaign parse_campaign(std::string bytes);

/// The command that shows a saved failure again. The file's name is quoted for a shell.
std::string replay_command(const std::filesystem::path& file, const std::string& name,
                           Engines engines);

/// Saves a failing sequence as `file`, with its witness and replay command as the comment, and a
/// picture beside it. Makes the folder if need be.
void save_failure(const std::filesystem::path& file, const Sequence& sequence,
                  const std::string& name, Engines engines);
void save_failure(const std::filesystem::path& file, const volumes::Sequence& sequence,
                  const std::string& name, Engines engines);

/// What a breadth-first search over single marks has seen.
template <std::size_t Axes>
struct BasicExploration {
  /// For 0, 1, 2, … marks, how many meshes need just that many. Only whole layers are listed.
  std::vector<std::size_t> layers{};
  /// The meshes judged, those of an unfinished layer too.
  std::size_t meshes = 0;
  /// For each way of failing, the start and then as few marks as will do.
  std::map<std::string, SequenceOf<Axes>> failures{};
};

using Exploration = BasicExploration<2>;

/// Is called often, on the search's own thread, and ends it by returning false.
template <std::size_t Axes>
using SearchHook = std::type_identity_t<std::function<bool(const BasicExploration<Axes>&)>>;

/// Throws InputError unless the domain is a single root box, as the mirror images need.
void require_explorable(const Domain& domain);
void require_explorable(const Settings& settings);
void require_explorable(const volumes::Settings& settings);

/// Judges every EG mesh that up to `max_marks` steps of one mark each can make after `start`, once
/// for each class of mirror images. Exchanging axes changes the order of the cuts, so it is no
/// symmetry here. Meshes are compared exactly. The result does not depend on `jobs`.
Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const SearchHook<2>& go_on = {});

/// An exploration whose failures are saved.
template <std::size_t Axes>
struct BasicSearch {
  SequenceOf<Axes> start;
  std::vector<Claim> claims;
  std::filesystem::path folder;
  /// The file of `start`, if it has one. It is never written over.
  std::filesystem::path input{};

  [[nodiscard]] std::filesystem::path file_for(const std::string& failure) const;
};

using Search = BasicSearch<2>;

/// Explores, saving each kind of failure at once. Throws InputError first if it could not.
template <std::size_t Axes = 2>
BasicExploration<Axes> run_search(const BasicSearch<Axes>& search, int max_marks, unsigned jobs,
                                  const SearchHook<Axes>& go_on = {});

/// The report for people, and that of schemas/search.schema.json.
template <std::size_t Axes>
std::string search_text(const BasicSearch<Axes>& search, const BasicExploration<Axes>& seen);
template <std::size_t Axes>
void write_search_json(std::ostream& out, const BasicSearch<Axes>& search,
                       const BasicExploration<Axes>& seen);

namespace volumes {

using Walk = BasicWalk<3>;
using Trial = BasicTrial<3>;
using Move = BasicMove<3>;
using Exploration = BasicExploration<3>;

Exploration explore(const Sequence& start, int max_marks, const std::vector<Claim>& claims,
                    unsigned jobs, const SearchHook<3>& go_on = {});

}  // namespace volumes

}  // namespace eglr
