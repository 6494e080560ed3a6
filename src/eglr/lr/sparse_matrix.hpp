#pragma once

#include <cstddef>
#include <vector>

#include "eglr/exact/rational.hpp"

namespace eglr {

/// A sparse matrix: the entries that are not zero, sorted by row and then by column.
struct SparseMatrix {
  struct Entry {
    std::size_t row = 0;
    std::size_t column = 0;
    Rational value;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Entry> entries{};

  friend bool operator==(const SparseMatrix&, const SparseMatrix&) = default;
};

}  // namespace eglr
