#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <set>

#include "eglr/exact/names.hpp"
#include "eglr/lr/transfer.hpp"

// The files of docs/operators.md.
namespace eglr {

enum class Operator : std::uint8_t { greville, integrals, connectivity, extraction, refinement };

template <>
struct Spelling<Operator> {
  static constexpr std::string_view kind = "operator";
  static constexpr std::array<std::string_view, 5> names{"greville", "integrals", "connectivity",
                                                         "extraction", "refinement"};
};

/// Writes the chosen operators exactly. The refinement matrix is that from `coarse`, and is left
/// out without one. Throws InputError as bezier_extraction() and refinement_matrix() do.
void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse = {});

/// The Matrix Market coordinate format, which MATLAB, SciPy and Julia read. An entry without a
/// finite decimal form is rounded to 17 digits.
void write_matrix_market(std::ostream& out, const SparseMatrix& matrix);

}  // namespace eglr
