// Random refinement sequences and LR meshes, and their shrinking.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/mesh.hpp"
#include "eglr/refine.hpp"
#include "eglr/space.hpp"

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

/// Which lines a walk inserts, for a library that has no strategy.
enum class LineGait : std::uint8_t {
  /// Those of a random EG sequence.
  eg,
  /// Simple lines anywhere.
  simple,
  /// Multiple lines too, each of one multiplicity from end to end (C1).
  multiple,
  /// Also lines whose multiplicity changes on the way.
  stepped,
  /// Simple lines that halve one box again and again.
  deep
};

template <>
struct Spelling<LineGait> {
  static constexpr std::string_view kind = "kind of lines";
  static constexpr std::array<std::string_view, 5> names{"eg", "simple", "multiple", "stepped",
                                                         "deep"};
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
  /// If there are any, a campaign's cases are lines to insert, and not sequences.
  std::set<LineGait> lines{};

  friend bool operator==(const WalkOptions&, const WalkOptions&) = default;
};

template <std::size_t Axes>
class WalkBoxes;

/// Generates a refinement sequence step by step, looking at the mesh so far. Properties, campaigns
/// and fuzzers all use it. The choices must outlive it.
template <std::size_t Axes>
class BasicWalk {
 public:
  using Box = BasicBox<Coordinate, Axes>;

  BasicWalk(Choices& choices, const WalkOptions& options);

  [[nodiscard]] Gait gait() const { return gait_; }
  /// The settings, and the steps so far.
  [[nodiscard]] const BasicSequence<Axes>& sequence() const { return sequence_; }

  /// Chooses the next marks, or nothing at the end. If there are `targets`, such as the boxes of a
  /// witness, most gaits aim half of their marks near them.
  std::optional<BasicMarks<Axes>> next(const MeshOf<Axes>& mesh, std::span<const Box> targets = {});

 private:
  BasicMarks<Axes> next_marks(const WalkBoxes<Axes>& boxes, std::span<const Box> targets);
  PerAxis<Rational, Axes> next_point(Gait gait, const WalkBoxes<Axes>& boxes,
                                     std::span<const Box> targets);

  Choices* choices_;
  WalkOptions options_;
  BasicSequence<Axes> sequence_;
  Box domain_;
  Gait gait_ = Gait::scattered;
  std::size_t max_steps_ = 0;
  std::size_t max_boxes_ = 0;
  std::optional<BasicMarks<Axes>> figure_;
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

  static LineWalk from(const Mesh& start) { return {start, {}, Space(start)}; }

  /// Gives the whole line its multiplicity, if that is LR refinement: it leaves a mesh, lowers no
  /// multiplicity and splits a function. It may break C1 only if it `may_step`.
  bool insert(const Meshline& line, bool may_step = true);

  /// Inserts what the mesh lacks of these lines. One that cannot come yet waits for the others;
  /// those that never can are returned.
  std::vector<Meshline> insert_all(std::vector<Meshline> lines, bool may_step = true);

  friend bool operator==(const LineWalk&, const LineWalk&) = default;
};

/// A mesh file whose lines are those of the start, and then the others in their order.
std::string line_file_of(const LineWalk& walk, std::string_view comment = {});

/// Inserts the lines of any JSON mesh into its start, or else into its boundary. Throws InputError
/// with the file's name and the cause.
LineWalk read_line_walk(const std::filesystem::path& file);

/// Inserts lines of one gait, until `go_on`, which is called after each, says no. Of a depth, a
/// random line takes half as the most binary places that its position may have.
LineWalk walk_in_gait(Choices& choices, LineGait gait, const WalkOptions& options,
                      const std::function<bool(const LineWalk&)>& go_on);

/// Starts from an uneven tensor mesh of degrees 1 to 3 and tries up to `attempts` uses of R1 and
/// R2, legal or not. Throws AlgorithmError if a refused line changes the space.
LineWalk walk_lines(Choices& choices, int attempts);

/// A general LR volume: an uneven tensor mesh with up to so many rectangles, each across a support
/// or just one box, and some multiple. Throws as walk_lines does.
volumes::Space walk_rectangles(Choices& choices, int attempts);

/// Sequences that are a little simpler, the boldest first: fewer steps, fewer marks, points in
/// place of curves and boxes, lower degrees, a plainer domain, rounder points. All are valid,
/// and repeated simplification ends. They keep what `fixed` sets: a degree stays as it is, and no
/// mesh passes the depth unless the given one does.
std::vector<Sequence> simpler_sequences(const Sequence& sequence, const WalkOptions& fixed = {});
std::vector<volumes::Sequence> simpler_sequences(const volumes::Sequence& sequence,
                                                 const WalkOptions& fixed = {});

/// Simplifies in that way for as long as `still_fails` agrees. If it needs a figure, the rest is
/// simplified around that.
Sequence shrink(Sequence sequence, const std::function<bool(const Sequence&)>& still_fails,
                const WalkOptions& fixed = {});
volumes::Sequence shrink(volumes::Sequence sequence,
                         const std::function<bool(const volumes::Sequence&)>& still_fails,
                         const WalkOptions& fixed = {});

/// Tries fewer lines, a smaller start, lower multiplicities, whole numbers and, unless `fixed` has
/// one, lower degrees. No knot gains binary places, and C1 stays true if it was.
LineWalk shrink(LineWalk walk, const std::function<bool(const LineWalk&)>& still_fails,
                const WalkOptions& fixed = {});

namespace volumes {

using Walk = BasicWalk<3>;

}  // namespace volumes

}  // namespace eglr
