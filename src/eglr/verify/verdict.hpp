#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "eglr/exact/names.hpp"
#include "eglr/lr/bspline.hpp"
#include "eglr/lr/meshline.hpp"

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
struct Witness {
  /// One sentence, which names the boxes and lines below.
  std::string summary{};
  std::vector<Box> boxes{};
  std::vector<Meshline> lines{};
  std::vector<BSpline> functions{};
  /// For a linear relation, one for each function: Σ cᵢ·Bᵢ = 0, unweighted.
  std::vector<Rational> coefficients{};

  friend bool operator==(const Witness&, const Witness&) = default;
};

enum class Outcome : std::uint8_t { holds, fails, does_not_apply };

struct Verdict {
  Outcome outcome = Outcome::holds;
  /// Why the claim fails or does not apply; empty if it holds.
  Witness witness{};

  static Verdict failing(Witness witness) { return {Outcome::fails, std::move(witness)}; }
  [[nodiscard]] bool holds() const { return outcome == Outcome::holds; }
  [[nodiscard]] bool fails() const { return outcome == Outcome::fails; }

  friend bool operator==(const Verdict&, const Verdict&) = default;
};

}  // namespace eglr
