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

/// Far above any case, and low enough that a few bytes cannot ask for minutes of work.
inline constexpr Limits vector_limits{.max_boxes = 100'000};

template <std::size_t Axes>
inline constexpr std::string_view new_lines_key = Axes == 2 ? "new_lines" : "new_rectangles";

template <std::size_t Axes = 2>
void write_vector(std::ostream& out, const BasicVector<Axes>& vector);

/// Refuses a vector whose steps do not lead to its mesh, or that has another number of axes.
template <std::size_t Axes = 2>
BasicVector<Axes> parse_vector(std::string bytes);

/// suite.json.
template <std::size_t Axes = 2>
void write_index(std::ostream& out, const std::vector<BasicVector<Axes>>& suite);

/// The ids, each safe to use as a file's name.
std::vector<std::string> parse_index(std::string bytes);

/// The members "verdicts", "dimension" and "rank" of a vector, or of what `check --json` prints.
Findings findings_from(const JsonNode& root);

/// true, false or null.
std::string_view json_literal(Outcome outcome);

std::string json_names(const Flags& flags);

}  // namespace eglr::conformance
