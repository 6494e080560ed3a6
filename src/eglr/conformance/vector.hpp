#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "eglr/conformance/cases.hpp"
#include "eglr/lr/evaluate.hpp"
#include "eglr/verify/verdict.hpp"

namespace eglr::conformance {

struct StepResult {
  std::size_t boxes = 0;
  std::size_t functions = 0;
  /// The maximal segments that the step made or lengthened.
  std::vector<Meshline> new_lines{};
};

struct Shadow {
  Box box;
  Axis axis = Axis::x;
  /// The box itself included.
  std::vector<Box> boxes{};
};

inline constexpr std::array<DerivativeOrder, 6> sampled_orders{
    {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}}};

/// One weighted function at one point.
struct Sample {
  Point point;
  std::size_t function = 0;
  /// One for each of sampled_orders.
  std::vector<Rational> derivatives{};
};

/// What a check finds, without the witnesses, on which two right programs need not agree.
struct Findings {
  std::map<Claim, Outcome> verdicts{};
  std::optional<std::size_t> dimension{};
  std::optional<std::size_t> rank{};
};

/// A case with its expected results.
struct Vector {
  std::string id;
  std::string comment;
  Flags flags;
  /// The mesh to judge, or the one that the sequence ends in.
  Space space;
  std::optional<Sequence> sequence{};
  /// One for each step of the sequence, repeats included.
  std::vector<StepResult> steps{};
  Findings findings{};
  std::vector<Shadow> shadows{};
  std::vector<Sample> values{};
};

/// Works out the results with the reference engine, and the flags by trying each mistake.
Vector solve(const Case& question);

/// The mesh after the first `count` steps. Needs a vector with a sequence that long.
Mesh mesh_after(const Vector& vector, std::size_t count);

}  // namespace eglr::conformance
