#pragma once

#include <cstddef>

#include "eglr/check.hpp"
#include "eglr/lr/survey.hpp"
#include "eglr/verdicts/patches.hpp"

// One function a claim, each in its own file. Users call them through check.hpp.
namespace eglr::verify {

Verdict basis(const Survey& survey);
Verdict no_spurious_lines(const Survey& survey);
Verdict n2s(const Survey& survey);
Verdict cover(const Survey& survey);
Verdict partition_of_unity(const Patches& patches);
Verdict local_independence(const Patches& patches);

/// The span of all the functions, over the whole domain.
Span span_of(const Patches& patches);
Verdict independence(const Survey& survey, const Span& span);

std::size_t spline_space_dimension(const Grid& grid);
Verdict dimension(const Survey& survey, std::size_t of_space, std::size_t of_span);

/// On a mesh that records its start, these two also give their measure.
Verdict a1(const Grid& grid, Report& report);
Verdict a2(const Grid& grid, Report& report);
Verdict nesting(const Grid& grid);

}  // namespace eglr::verify
