#pragma once

#include <mutex>
#include <optional>
#include <utility>

namespace eglr {

/// A value that const members make when it is first wanted, perhaps on several threads at once.
template <class Value>
class OnDemand {
 public:
  OnDemand() = default;
  OnDemand(const OnDemand& other) {
    const std::scoped_lock lock(other.mutex_);
    value_ = other.value_;
  }
  OnDemand(OnDemand&& other) noexcept : value_(std::move(other.value_)) {}
  OnDemand& operator=(const OnDemand&) = delete;
  OnDemand& operator=(OnDemand&&) = delete;
  ~OnDemand() = default;

  template <class Make>
  const Value& get(const Make& make) const {
    const std::scoped_lock lock(mutex_);
    return value_ ? *value_ : value_.emplace(make());
  }

  [[nodiscard]] const Value* if_made() const {
    const std::scoped_lock lock(mutex_);
    return value_ ? &*value_ : nullptr;
  }

  /// For members that are not const.
  std::optional<Value>& held() { return value_; }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Value> value_;
};

}  // namespace eglr
