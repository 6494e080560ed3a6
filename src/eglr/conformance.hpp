// Testing another implementation. A suite is of the plane or, with three axes, of volumes.

#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/check.hpp"
#include "eglr/files.hpp"
#include "eglr/operators.hpp"
#include "eglr/pictures.hpp"

namespace eglr::conformance {

/// What a case is good for. Up to `other_variant`, each is a mistake that mistakes.hpp can make.
enum class Flag : std::uint8_t {
  shadow_turned,
  shadow_short,
  shadow_long,
  degrees_swapped,
  all_at_once,
  largest_first,
  no_grading,
  marked_only,
  one_at_a_time,
  one_iteration,
  other_grader,
  other_variant,
  several_iterations,
  vertical,
  printed,
  unequal_degrees,
  high_degree,
  boundary,
  on_line,
  curve,
  marks,
  domain,
  deep,
  beyond_double,
  paper,
  counterexample,
  multiplicity,
  invalid,
  version_2,
  start,
  region
};

using Flags = std::set<Flag>;

constexpr bool is_mistake(Flag flag) { return flag <= Flag::other_variant; }

/// Whether only cases that need version 2 of the files have this flag.
constexpr bool needs_version_2(Flag flag) { return flag >= Flag::version_2; }

/// One phrase: the mistake, or what the cases have in common.
std::string_view meaning_of(Flag flag);

}  // namespace eglr::conformance

template <>
struct eglr::Spelling<eglr::conformance::Flag> {
  static constexpr std::string_view kind = "flag";
  static constexpr std::array<std::string_view, 31> names{"shadow-turned",
                                                          "shadow-short",
                                                          "shadow-long",
                                                          "degrees-swapped",
                                                          "all-at-once",
                                                          "largest-first",
                                                          "no-grading",
                                                          "marked-only",
                                                          "one-at-a-time",
                                                          "one-iteration",
                                                          "other-grader",
                                                          "other-variant",
                                                          "several-iterations",
                                                          "vertical",
                                                          "printed",
                                                          "unequal-degrees",
                                                          "high-degree",
                                                          "boundary",
                                                          "on-line",
                                                          "curve",
                                                          "marks",
                                                          "domain",
                                                          "deep",
                                                          "beyond-double",
                                                          "paper",
                                                          "counterexample",
                                                          "multiplicity",
                                                          "invalid",
                                                          "version-2",
                                                          "start",
                                                          "region"};
};

namespace eglr::conformance {

/// A question of the suite, without its answers: a sequence to run, or a mesh to judge.
template <std::size_t Axes>
struct BasicCase {
  std::string id;
  std::string comment;
  /// Only those that cannot be worked out from the input.
  Flags flags;
  std::variant<BasicSequence<Axes>, SpaceOf<Axes>> input;
};

using Case = BasicCase<2>;

std::vector<Case> sequence_cases();

/// Sequences that version 1 of the files cannot say.
std::vector<Case> version_2_cases();

/// Meshes that no sequence makes, most of them invalid.
std::vector<Case> mesh_cases();

/// All the cases for programs that read files up to `version`.
std::vector<Case> suite_cases(int version = 1);

/// The cases for programs that refine volumes.
std::vector<BasicCase<3>> volume_cases();

/// A user's own cases. One of the two kinds is empty.
struct OwnCases {
  std::vector<Case> in_plane;
  std::vector<BasicCase<3>> in_volume;
  /// One for each case.
  std::vector<std::filesystem::path> files;
};

/// A case, named after its file, for each sequence or mesh. A folder stands for its JSON files and
/// those in passed/, as a campaign leaves them. Errors begin with the file's name.
OwnCases read_cases(const std::vector<std::filesystem::path>& places);

template <std::size_t Axes>
struct BasicStepResult {
  std::size_t boxes = 0;
  std::size_t functions = 0;
  /// The maximal segments, or the rectangles, that the step made or lengthened.
  std::vector<WallOf<Axes>> new_lines{};
};

template <std::size_t Axes>
struct BasicShadow {
  BasicBox<Coordinate, Axes> box;
  Axis axis = Axis::x;
  /// The box itself included.
  std::vector<BasicBox<Coordinate, Axes>> boxes{};
};

inline constexpr std::array<DerivativeOrder, 6> sampled_orders{
    {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}};

template <std::size_t Axes>
constexpr auto sampled_orders_in() {
  if constexpr (Axes == 2) {
    return sampled_orders;
  } else {
    return std::array<PerAxis<int, 3>, 10>{{{0, 0, 0},
                                            {1, 0, 0},
                                            {0, 1, 0},
                                            {0, 0, 1},
                                            {2, 0, 0},
                                            {1, 1, 0},
                                            {1, 0, 1},
                                            {0, 2, 0},
                                            {0, 1, 1},
                                            {0, 0, 2}}};
  }
}

/// One weighted function at one point.
template <std::size_t Axes>
struct BasicSample {
  PerAxis<Rational, Axes> point;
  std::size_t function = 0;
  /// One for each of the sampled orders.
  std::vector<Rational> derivatives{};
};

/// What a check finds, without the witnesses, on which two right programs need not agree.
struct Findings {
  std::map<Claim, Outcome> verdicts{};
  std::optional<std::size_t> dimension{};
  std::optional<std::size_t> rank{};
};

/// A case with its expected results.
template <std::size_t Axes>
struct BasicVector {
  std::string id;
  std::string comment;
  Flags flags;
  /// The mesh to judge, or the one that the sequence ends in.
  SpaceOf<Axes> space;
  std::optional<BasicSequence<Axes>> sequence{};
  /// One for each step of the sequence, repeats included.
  std::vector<BasicStepResult<Axes>> steps{};
  Findings findings{};
  std::vector<BasicShadow<Axes>> shadows{};
  std::vector<BasicSample<Axes>> values{};
};

using StepResult = BasicStepResult<2>;
using Shadow = BasicShadow<2>;
using Sample = BasicSample<2>;
using Vector = BasicVector<2>;

/// Works out the results with the reference engine, and the flags by trying each mistake.
template <std::size_t Axes = 2>
BasicVector<Axes> solve(const BasicCase<Axes>& question);

/// The mesh after the first `count` steps. Needs a vector with a sequence that long.
template <std::size_t Axes = 2>
MeshOf<Axes> mesh_after(const BasicVector<Axes>& vector, std::size_t count);

/// Chooses cases by their ids, before the work of solving or reading them. An empty one takes all.
using IdFilter = std::function<bool(const std::string& id)>;

/// The suite of this release, worked out afresh. Takes a few seconds.
std::vector<Vector> make_suite(const IdFilter& wanted = {}, int version = 1);

/// Writes suite.json and ID.json for each case, all or none, and leaves other files alone.
/// Makes the folder if need be.
template <std::size_t Axes = 2>
void write_suite(const std::filesystem::path& folder, const std::vector<BasicVector<Axes>>& suite);

/// The same, solving each case in its turn, so that a fault of the folder shows at once.
template <std::size_t Axes = 2>
void solve_and_write_suite(const std::filesystem::path& folder,
                           const std::vector<BasicCase<Axes>>& cases);

/// The cases that the folder's suite.json lists. Errors begin with the file's name.
template <std::size_t Axes = 2>
std::vector<BasicVector<Axes>> read_suite(const std::filesystem::path& folder,
                                          const IdFilter& wanted = {});

// Choosing cases by their ids and flags.

/// Takes the ids that match one of the shell patterns; with no patterns, all.
IdFilter ids_matching(std::vector<std::string> patterns);

/// Throws InputError if a pattern matches no case, as one with a typing error does.
template <std::size_t Axes = 2>
void require_matches(const std::vector<std::string>& patterns,
                     const std::vector<BasicVector<Axes>>& suite);

template <std::size_t Axes = 2>
bool has_any(const BasicVector<Axes>& vector, const Flags& flags);

/// Processes that wait for their next question. They are killed with this. Threads may share it.
class KeptProcesses;
std::shared_ptr<KeptProcesses> keep_running();

struct Program {
  /// The program, looked up on the PATH, and its arguments. No shell sees them.
  std::vector<std::string> words;
  std::chrono::milliseconds time_limit = std::chrono::seconds(30);
  std::size_t max_output_bytes = std::size_t{32} << 20U;
  /// Asked several times a second: the program has a process group of its own, out of reach of
  /// the terminal's Ctrl-C.
  std::function<bool()> is_interrupted{};
  /// If set, one process answers many questions: each is one line, and each answer ends with the
  /// line "end". It serves one program only.
  std::shared_ptr<KeptProcesses> kept{};
};

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

struct Run {
  enum class End : std::uint8_t { exited, signalled, timed_out, flooded };

  End end = End::exited;
  /// The exit status, or the signal.
  int code = 0;
  std::string output{};
  /// The last of what went to standard error.
  std::string errors{};
};

/// Runs a program on `input`, and then ends whatever is left of its process group, unless it is
/// kept. Throws InputError if it cannot be started, Interrupted, and Error if the caller ignores
/// SIGCHLD, which throws the program's status away.
Run run(const Program& program, std::string_view input);

enum class Cause : std::uint8_t { differs, crash, timeout, garbage, verdict };

/// Why a program failed a case.
struct Failure {
  Cause cause = Cause::differs;
  std::string message{};
  /// One sentence each: the first differences, or the program's last words.
  std::vector<std::string> details{};
  /// The standard input on which it failed.
  std::string input{};
  /// The first step whose result is wrong, counted from 1; 0 for the starting mesh.
  std::optional<std::size_t> step{};
  /// The first box that only one side has divided, or else the place of the first difference.
  std::optional<Box> box{};
  std::optional<Picture> picture{};
  /// The known mistakes that give just the program's mesh.
  Flags mistakes{};
  /// In a volume, in place of `box`.
  std::optional<volumes::Box> cuboid{};
  /// The verdicts that were asked for and fail on the program's mesh.
  std::vector<Claim> broken{};
};

/// The details, and a line for each known mistake.
std::vector<std::string> diagnosis_of(const Failure& failure);

/// Gives the program the vector's sequence, and compares the mesh that it prints. If that differs,
/// runs it again on ever longer beginnings of the sequence, to find the first wrong step.
template <std::size_t Axes = 2>
std::optional<Failure> try_refiner(const Program& program, const BasicVector<Axes>& vector);

/// Gives the program a sequence that ends in `ours`. If there are `claims`, any mesh of that degree
/// and domain will do of which they hold. Only `in_full` is a difference traced as above.
template <std::size_t Axes = 2>
std::optional<Failure> try_sequence(const Program& program, const BasicSequence<Axes>& sequence,
                                    const SpaceOf<Axes>& ours, const std::vector<Claim>& claims,
                                    bool in_full);

/// Gives the program any `input`, to which `ours` is the right answer.
std::optional<Failure> try_input(const Program& program, const std::string& input,
                                 const Space& ours);

/// Gives the program the vector's mesh, and compares the verdicts that it prints.
template <std::size_t Axes = 2>
std::optional<Failure> try_checker(const Program& program, const BasicVector<Axes>& vector);

}  // namespace eglr::conformance

template <>
struct eglr::Spelling<eglr::conformance::Cause> {
  static constexpr std::string_view kind = "cause";
  static constexpr std::array<std::string_view, 5> names{"differs", "crash", "timeout", "garbage",
                                                         "verdict"};
};

namespace eglr::conformance {

struct Result {
  std::string id;
  std::string comment;
  bool is_skipped = false;
  std::optional<Failure> failure{};
  /// What save_evidence wrote.
  std::vector<std::string> files{};
};

struct Tally {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t skipped = 0;
};

Tally tally_of(const std::vector<Result>& results);

/// "150 cases: 140 passed, 4 failed, 6 skipped".
std::string to_string(const Tally& tally);

/// Writes a failure's picture as ID.svg and its input as ID.input.json.
void save_evidence(Result& result, const std::filesystem::path& folder);

/// All that is known of a failure but its message, one line each.
std::vector<std::string> explanation_of(const Result& result);

/// A sentence on the known mistake that explains the most failures; empty if none explains any.
std::string likeliest_mistake(const std::vector<Result>& results);

void write_results_json(std::ostream& out, const std::vector<Result>& results);

/// One test suite, with one test case for each result.
void write_junit(std::ostream& out, const std::vector<Result>& results);

struct SuiteOptions {
  /// Cases with one of these flags are skipped.
  Flags skipped{};
  /// Skips all after the first failure.
  bool fails_fast = false;
  /// For the evidence of failures. If empty, the first failure makes a temporary one.
  std::filesystem::path folder{};
};

/// Tries one case, as try_refiner and try_checker do. `position` is the case's in the suite.
template <std::size_t Axes>
using BasicAttempt =
    std::function<std::optional<Failure>(const BasicVector<Axes>&, std::size_t position)>;
using Attempt = BasicAttempt<2>;

/// One result for each case. `on_failure` is called at once, with the evidence saved.
template <std::size_t Axes = 2>
std::vector<Result> try_suite(const std::vector<BasicVector<Axes>>& suite, SuiteOptions options,
                              const std::type_identity_t<BasicAttempt<Axes>>& attempt,
                              const std::function<void(const Result&)>& on_failure = {});

}  // namespace eglr::conformance
