#pragma once

#include "eglr/files.hpp"
#include "eglr/text/notation.hpp"

// These stream their output, and refuse before they write any.
namespace eglr {

void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse, Notation notation);

/// In the exact notation, a decimal that ends keeps all its digits if they fit the format's line.
void write_matrix_market(std::ostream& out, const SparseMatrix& matrix, Notation notation);

/// The same for extraction_matrix(space), which is never held.
void write_extraction_market(std::ostream& out, const Space& space,
                             Notation notation = Notation::exact);

}  // namespace eglr
