#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace eglr {

/// Specialised for each enum that files and flags spell out: `kind` says what it is, and
/// `names` lists the spellings in the order of the enumerators.
template <class Enum>
struct Spelling;

/// The position of `name` in `names`. Throws an InputError that lists them and suggests the
/// nearest.
std::size_t find_name(std::string_view kind, std::string_view name,
                      std::span<const std::string_view> names);

template <class Enum>
constexpr std::string_view name_of(Enum value) {
  return Spelling<Enum>::names.at(static_cast<std::size_t>(value));
}

template <class Enum>
Enum from_name(std::string_view name) {
  return static_cast<Enum>(find_name(Spelling<Enum>::kind, name, Spelling<Enum>::names));
}

template <class Enum>
constexpr auto every() {
  std::array<Enum, Spelling<Enum>::names.size()> values{};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Enum>(i);
  return values;
}

}  // namespace eglr
