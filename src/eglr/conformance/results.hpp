#pragma once

#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "eglr/conformance/trial.hpp"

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

}  // namespace eglr::conformance
