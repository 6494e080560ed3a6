#pragma once

#include "eglr/files.hpp"
#include "eglr/text/notation.hpp"

// These stream their output, and refuse before they write any.
namespace eglr {

template <AnySpace S>
void write_operators_json(std::ostream& out, const S& space, const std::set<Operator>& chosen,
                          const std::optional<S>& coarse, Notation notation);

/// In the exact notation, a decimal that ends keeps all its digits if they fit the format's line.
void write_matrix_market(std::ostream& out, const SparseMatrix& matrix, Notation notation);

/// The same for extraction_matrix(space), which is never held.
template <AnySpace S>
void write_extraction_market(std::ostream& out, const S& space,
                             Notation notation = Notation::exact);

}  // namespace eglr
