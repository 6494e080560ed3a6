#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/eg/sequence.hpp"
#include "eglr/verify/check.hpp"

namespace eglr {

/// Which engines refine. `automatic` is the fast one where it applies.
enum class Engines : std::uint8_t { automatic, reference, fast, both };

template <>
struct Spelling<Engines> {
  static constexpr std::string_view kind = "engine";
  static constexpr std::array<std::string_view, 4> names{"automatic", "reference", "fast", "both"};
};

/// What is asked of each step.
struct Oracle {
  std::vector<Claim> claims{all_claims.begin(), all_claims.end()};
  Engines engines = Engines::automatic;

  friend bool operator==(const Oracle&, const Oracle&) = default;
};

/// What went wrong, by the name of a verdict or by one of these two.
using Failures = std::map<std::string, Witness>;
inline constexpr std::string_view algorithm_failure = "algorithm";
inline constexpr std::string_view engine_failure = "engines";

/// Throws InputError unless failures are reported under this name.
void require_failure_name(std::string_view name);

/// Refines step by step, judging each mesh.
class Trial {
 public:
  /// Throws InputError if the engines do not apply to the settings.
  Trial(const Settings& settings, Oracle oracle);

  Failures step(const Marks& marks);

  [[nodiscard]] const Space& space() const { return refiner_->space(); }
  [[nodiscard]] std::size_t box_count() const { return refiner_->box_count(); }
  /// After an AlgorithmError there is no going on.
  [[nodiscard]] bool is_stuck() const { return is_stuck_; }

 private:
  Oracle oracle_;
  std::unique_ptr<Refiner> refiner_;
  std::unique_ptr<Refiner> rival_;
  bool is_stuck_ = false;
};

/// A sequence that fails in one way at its last step, with the mesh there.
struct Counterexample {
  Sequence sequence;
  Witness witness;
  Space space;
};

/// Cuts the sequence at the first step that fails in this way, if one does.
std::optional<Counterexample> first_failure(const Sequence& sequence, const std::string& name,
                                            Engines engines);

/// A sequence that fails in this way, and no simpler neighbour of which does.
Sequence shrink_failure(const Sequence& sequence, const std::string& name, Engines engines);

}  // namespace eglr
