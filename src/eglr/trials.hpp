// Judging each step of a sequence, by the verdicts and by conjectures.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/check.hpp"
#include "eglr/pictures.hpp"
#include "eglr/refine.hpp"
#include "eglr/walks.hpp"

namespace eglr {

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
  const BasicSequence<Axes>& sequence;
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
  /// For a campaign of lines, which asks it after every line. `is_shown` is as in a Move.
  std::function<std::optional<Objection>(const LineWalk&, bool is_shown)> of_lines{};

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

/// What N2S2 promises: N2S, and what follows from it. It says nothing of the grading.
inline constexpr std::array n2s2_claims{Claim::basis,
                                        Claim::n2s,
                                        Claim::cover,
                                        Claim::partition_of_unity,
                                        Claim::local_independence,
                                        Claim::independence};

/// The conjecture "program" of a campaign of lines: that it gets our functions and weights.
Conjecture conjecture_about_lines(const conformance::Program& program);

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

  BasicFailures<Axes> step(const BasicMarks<Axes>& marks);
  /// Judges the present mesh by these claims.
  [[nodiscard]] BasicFailures<Axes> failures_of(std::span<const Claim> claims) const;

  [[nodiscard]] const SpaceOf<Axes>& space() const;
  [[nodiscard]] std::size_t box_count() const { return refiner_.box_count(); }
  /// After an AlgorithmError there is no going on.
  [[nodiscard]] bool is_stuck() const { return is_stuck_; }

 private:
  Oracle oracle_;
  BasicRefinement<Axes> refiner_;
  std::optional<BasicRefinement<Axes>> rival_;
  /// A volume's refinement gives its space by value.
  mutable std::optional<SpaceOf<Axes>> space_;
  bool is_stuck_ = false;
};

using Trial = BasicTrial<2>;

/// A sequence that fails in one way at its last step, with the mesh there.
template <std::size_t Axes>
struct BasicCounterexample {
  BasicSequence<Axes> sequence;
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
Sequence shrink_failure(const Sequence& sequence, const std::string& name, Engines engines,
                        const WalkOptions& fixed = {});
volumes::Sequence shrink_failure(const volumes::Sequence& sequence, const std::string& name,
                                 Engines engines, const WalkOptions& fixed = {});

/// The command that shows a saved failure again. The file's name is quoted for a shell.
std::string replay_command(const std::filesystem::path& file, const std::string& name,
                           Engines engines);

/// Saves a failing sequence as `file`, with its witness and replay command as the comment, and a
/// picture beside it. Makes the folder if need be.
void save_failure(const std::filesystem::path& file, const Sequence& sequence,
                  const std::string& name, Engines engines);
void save_failure(const std::filesystem::path& file, const volumes::Sequence& sequence,
                  const std::string& name, Engines engines);

namespace volumes {

using Trial = BasicTrial<3>;
using Move = BasicMove<3>;

}  // namespace volumes

}  // namespace eglr
