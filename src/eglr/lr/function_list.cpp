#include "eglr/lr/function_list.hpp"

#include "eglr/lr/large_vector.hpp"

namespace eglr {

FunctionList::FunctionList(const FunctionList& other)
    : size_(other.size_), table_(other.table_), has_vector_(!table_) {
  if (!table_) vector_ = other.vector_;
}

FunctionList& FunctionList::operator=(FunctionList&& other) noexcept {
  size_ = std::exchange(other.size_, 0);
  table_ = std::exchange(other.table_, nullptr);
  vector_ = std::exchange(other.vector_, {});
  has_vector_ = other.has_vector_.exchange(true);
  return *this;
}

Box FunctionList::support(std::size_t function) const {
  if (!table_) return eglr::support(vector_[function].spline);
  const auto span = [&](Axis axis) -> Interval {
    return {knot(function, axis, 0), knot(function, axis, table_->knot_count(axis) - 1)};
  };
  return {span(Axis::x), span(Axis::y)};
}

const std::vector<Function>& FunctionList::as_vector() const {
  if (has_vector_) return vector_;
  const std::scoped_lock lock(spelling_out_);
  if (!has_vector_) {
    auto functions = large_vector<Function>(size_);
    for (std::size_t i = 0; i < size_; ++i) functions[i].spline = table_->spline(i);
    vector_ = std::move(functions);
    has_vector_ = true;
  }
  return vector_;
}

std::vector<Function> FunctionList::release() {
  static_cast<void>(as_vector());
  return std::move(FunctionList(std::move(*this)).vector_);
}

bool operator==(const FunctionList& a, const FunctionList& b) {
  if (!a.table_ && !b.table_) return a.vector_ == b.vector_;
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

}  // namespace eglr
