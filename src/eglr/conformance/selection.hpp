#pragma once

#include <string>
#include <vector>

#include "eglr/conformance/suite.hpp"

// Choosing cases by their ids and flags.
namespace eglr::conformance {

/// Takes the ids that match one of the shell patterns; with no patterns, all.
IdFilter ids_matching(std::vector<std::string> patterns);

/// Throws InputError if a pattern matches no case, as one with a typing error does.
void require_matches(const std::vector<std::string>& patterns, const std::vector<Vector>& suite);

bool has_any(const Vector& vector, const Flags& flags);

}  // namespace eglr::conformance
