#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "eglr/lr/compact_basis.hpp"

namespace eglr {

/// Functions that are held as a vector or, in a seventh of the memory, as a table. Whatever reads
/// them one by one works on both. A value; threads may share one that does not change.
class FunctionList {
 public:
  explicit FunctionList(std::vector<Function> functions = {})
      : size_(functions.size()), vector_(std::move(functions)) {}
  explicit FunctionList(CompactBasis table)
      : size_(table.size()),
        table_(std::make_shared<const CompactBasis>(std::move(table))),
        has_vector_(false) {}

  /// A copy shares the table, if there is one.
  FunctionList(const FunctionList& other);
  FunctionList(FunctionList&& other) noexcept { *this = std::move(other); }
  FunctionList& operator=(const FunctionList& other) { return *this = FunctionList(other); }
  FunctionList& operator=(FunctionList&& other) noexcept;
  ~FunctionList() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Function operator[](std::size_t function) const {
    return table_ ? Function{table_->spline(function)} : vector_[function];
  }
  [[nodiscard]] const Dyadic& knot(std::size_t function, Axis axis, std::size_t k) const {
    if (!table_) return vector_[function].spline[axis][k];
    return table_->coordinates[axis][table_->knots(function, axis)[k]];
  }
  [[nodiscard]] Rational weight(std::size_t function) const {
    return table_ ? 1 : vector_[function].weight;
  }
  [[nodiscard]] Box support(std::size_t function) const;

  /// Null for a vector.
  [[nodiscard]] const CompactBasis* table() const { return table_.get(); }
  /// The first call spells out a table.
  [[nodiscard]] const std::vector<Function>& as_vector() const;
  /// The same, leaving this empty.
  [[nodiscard]] std::vector<Function> release();

  friend bool operator==(const FunctionList& a, const FunctionList& b);

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const CompactBasis> table_;
  mutable std::vector<Function> vector_;
  mutable std::atomic<bool> has_vector_ = true;
  mutable std::mutex spelling_out_;
};

}  // namespace eglr
