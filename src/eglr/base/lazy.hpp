#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <utility>

namespace eglr {

/// A value that the first thread to want it works out, while the others wait. A deferred future
/// would do the same, at the cost of a system call.
template <class Value>
class Lazy {
 public:
  explicit Lazy(std::function<Value()> make) : make_(std::move(make)) {}

  const Value& get() {
    const std::scoped_lock lock(mutex_);
    return value_ ? *value_ : value_.emplace(make_());
  }

 private:
  std::function<Value()> make_;
  std::mutex mutex_;
  std::optional<Value> value_;
};

}  // namespace eglr
