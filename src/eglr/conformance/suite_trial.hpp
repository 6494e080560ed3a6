#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "eglr/conformance/results.hpp"

namespace eglr::conformance {

struct SuiteOptions {
  /// Cases with one of these flags are skipped.
  Flags skipped{};
  /// Skips all after the first failure.
  bool fails_fast = false;
  /// For the evidence of failures. If empty, the first failure makes a temporary one.
  std::filesystem::path folder{};
};

/// Tries one case, as try_refiner and try_checker do. `position` is the case's in the suite.
using Attempt = std::function<std::optional<Failure>(const Vector&, std::size_t position)>;

/// One result for each case. `on_failure` is called at once, with the evidence saved.
std::vector<Result> try_suite(const std::vector<Vector>& suite, SuiteOptions options,
                              const Attempt& attempt,
                              const std::function<void(const Result&)>& on_failure = {});

}  // namespace eglr::conformance
