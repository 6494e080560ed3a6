#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "eglr/conformance.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_value.hpp"

// The two kinds of file in a suite's folder, as docs/conformance.md describes them.
// The readers take a file's bytes, and throw InputError with the place and the cause.
namespace eglr::conformance {

// Release 0.1 had these here.
using eglr::make_folder;
using eglr::require_writable_folder;

void write_vector(std::ostream& out, const Vector& vector);

/// Refuses a vector whose steps do not lead to its mesh.
Vector parse_vector(std::string bytes);

/// suite.json.
void write_index(std::ostream& out, const std::vector<Vector>& suite);

/// The ids, each safe to use as a file's name.
std::vector<std::string> parse_index(std::string bytes);

/// The members "verdicts", "dimension" and "rank" of a vector, or of what `check --json` prints.
Findings findings_from(const JsonNode& root);

/// true, false or null.
std::string_view json_literal(Outcome outcome);

std::string json_names(const Flags& flags);

}  // namespace eglr::conformance
