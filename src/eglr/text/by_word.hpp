#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace eglr {

/// Keeps a value for each word, and finds it without copying the word.
template <class Value>
class ByWord {
 public:
  template <class Make>
  const Value& get(std::string_view word, const Make& make) {
    if (const auto known = values_.find(word); known != values_.end()) return known->second;
    return values_.emplace(word, make()).first->second;
  }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  std::unordered_map<std::string, Value, Hash, std::equal_to<>> values_;
};

}  // namespace eglr
