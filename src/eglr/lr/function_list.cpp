#include <algorithm>
#include <mutex>

#include "eglr/base/large_vector.hpp"
#include "eglr/lr/any_axes.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/space.hpp"

namespace eglr {

namespace {

FunctionTable tabulated(const std::vector<Function>& functions) {
  TableBuilder builder;
  for (const Function& function : functions) builder.add(function);
  return std::move(builder).finish({});
}

std::vector<Function> spelt_out(const FunctionList& list) {
  std::vector<Function> functions;
  reserve_large(functions, list.size());
  for (std::size_t i = 0; i < list.size(); ++i) functions.push_back(list[i]);
  return functions;
}

}  // namespace

FunctionList::FunctionList(const std::vector<Function>& functions)
    : FunctionList(tabulated(functions)) {}

FunctionList::FunctionList(FunctionTable table) : size_(table.size()) {
  if (std::ranges::all_of(table.weights, [](const Rational& weight) { return weight == 1; })) {
    table.weights = std::vector<Rational>();
  }
  table_ = std::make_shared<const FunctionTable>(std::move(table));
}

FunctionList::FunctionList(FunctionList&& other) noexcept
    : size_(other.size_), table_(std::move(other.table_)), copy_(std::exchange(other.copy_, {})) {
  other.size_ = 0;
}

// NOLINTNEXTLINE(performance-noexcept-move-constructor): a caller may still hold the copy
FunctionList& FunctionList::operator=(FunctionList&& other) {
  size_ = other.size_;
  table_ = other.table_;
  if (copy_) *copy_ = spelt_out(*this);
  return *this;
}

Box FunctionList::support(std::size_t function) const { return nd::support(*table_, function); }

const std::vector<Function>& FunctionList::as_vector() const {
  static std::mutex copying;
  const std::scoped_lock lock(copying);
  return copy_ ? *copy_ : copy_.emplace(spelt_out(*this));
}

std::vector<Function> FunctionList::release() {
  std::vector<Function> functions = spelt_out(*this);
  *this = FunctionList();
  return functions;
}

bool operator==(const FunctionList& a, const FunctionList& b) {
  return have_equal_rows(a.rows(), b.rows());
}

}  // namespace eglr
