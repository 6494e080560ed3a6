// The verdicts.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/mesh.hpp"
#include "eglr/volume_space.hpp"

namespace eglr {

/// The claims of the paper, defined in docs/mathematics.md.
enum class Claim : std::uint8_t {
  basis,
  no_spurious_lines,
  n2s,
  cover,
  partition_of_unity,
  local_independence,
  independence,
  dimension,
  a1,
  a2,
  nesting
};

template <>
struct Spelling<Claim> {
  static constexpr std::string_view kind = "verdict";
  static constexpr std::array<std::string_view, 11> names{"basis",
                                                          "no-spurious-lines",
                                                          "n2s",
                                                          "cover",
                                                          "partition-of-unity",
                                                          "local-independence",
                                                          "independence",
                                                          "dimension",
                                                          "a1",
                                                          "a2",
                                                          "nesting"};
};

/// Evidence that a person can check by hand.
template <std::size_t Axes>
struct BasicWitness {
  /// One sentence, which names the boxes and lines below.
  std::string summary{};
  std::vector<BasicBox<Coordinate, Axes>> boxes{};
  /// In a volume, rectangles.
  std::vector<WallOf<Axes>> lines{};
  std::vector<PerAxis<Knots, Axes>> functions{};
  /// For a linear relation, one for each function: Σ cᵢ·Bᵢ = 0, unweighted.
  std::vector<Rational> coefficients{};

  friend bool operator==(const BasicWitness&, const BasicWitness&) = default;
};

enum class Outcome : std::uint8_t { holds, fails, does_not_apply };

template <std::size_t Axes>
struct BasicVerdict {
  Outcome outcome = Outcome::holds;
  /// Why the claim fails or does not apply; empty if it holds.
  BasicWitness<Axes> witness{};

  static BasicVerdict failing(BasicWitness<Axes> witness) {
    return {Outcome::fails, std::move(witness)};
  }
  [[nodiscard]] bool holds() const { return outcome == Outcome::holds; }
  [[nodiscard]] bool fails() const { return outcome == Outcome::fails; }

  friend bool operator==(const BasicVerdict&, const BasicVerdict&) = default;
};

inline constexpr auto all_claims = every<Claim>();

/// The worst ratio in a mesh, and the most that its start allows.
struct Measure {
  Rational worst;
  Rational bound;

  friend bool operator==(const Measure&, const Measure&) = default;
};

template <std::size_t Axes>
struct BasicReport {
  std::map<Claim, BasicVerdict<Axes>> verdicts;
  /// Of the spline space; known if `dimension` was checked.
  std::optional<std::size_t> dimension;
  /// Of the functions; known if `dimension` or `independence` was checked.
  std::optional<std::size_t> rank;
  /// For `a1` and `a2`, if the mesh records a start.
  std::map<Claim, Measure> measures{};
  /// A2 is not promised across a line that has full multiplicity in the start, so `a2` leaves such
  /// neighbours out. If there are any, this is the worst ratio among them.
  std::optional<Rational> a2_left_out{};

  [[nodiscard]] std::vector<Claim> failures() const {
    std::vector<Claim> failed;
    for (const auto& [claim, verdict] : verdicts) {
      if (verdict.fails()) failed.push_back(claim);
    }
    return failed;
  }

  /// A claim that does not apply is no failure.
  [[nodiscard]] bool all_hold() const { return failures().empty(); }

  friend bool operator==(const BasicReport&, const BasicReport&) = default;
};

using Witness = BasicWitness<2>;
using Verdict = BasicVerdict<2>;
using Report = BasicReport<2>;

/// Decides claims exactly, on any mesh and any functions, each from its own definition.
/// O(n log n) on EG meshes. Where boxes are overloaded, `independence` and `dimension` may need
/// a sparse elimination over those parts. `before` is told of each claim before it is decided,
/// on the caller's thread.
Report check(const Space& space, std::span<const Claim> claims = all_claims,
             const std::function<void(Claim)>& before = {}, Threads threads = {});

Verdict check(const Space& space, Claim claim);

/// The dimension of the spline space of section 3.3, from the mesh alone.
std::size_t spline_space_dimension(const Mesh& mesh);

namespace volumes {

using Witness = BasicWitness<3>;
using Verdict = BasicVerdict<3>;
using Report = BasicReport<3>;

// The same for a volume.
Report check(const Space& space, std::span<const Claim> claims = all_claims,
             const std::function<void(Claim)>& before = {}, Threads threads = {});
Verdict check(const Space& space, Claim claim);
std::size_t spline_space_dimension(const Mesh& mesh);

}  // namespace volumes

}  // namespace eglr
