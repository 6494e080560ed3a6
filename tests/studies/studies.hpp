#pragma once

#include <cstdint>

// Measurements for the docs, each printed as a Markdown table.
namespace eglr::test {

/// Boxes added over boxes marked, at worst, by degree and by the length of the sequence.
void study_closure(std::uint64_t cases);

/// Whether the printed grader depends on the visiting order, and how it fares at corners.
void study_printed_grader(std::uint64_t cases);

/// EG and the controls on the same curves.
void study_strategies();

}  // namespace eglr::test
