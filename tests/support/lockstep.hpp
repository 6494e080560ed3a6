#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/reference.hpp"
#include "eglr/refine.hpp"

namespace eglr::test {

/// The message of the InputError that `work` throws, behind its kind; empty if it throws none.
template <class Work>
std::string refusal_of(const Work& work) {
  try {
    work();
  } catch (const LimitError& error) {
    return std::string("limit: ") + error.what();
  } catch (const InputError& error) {
    return std::string("input: ") + error.what();
  }
  return {};
}

/// Both engines on the same marks, for the examples, the properties and the fuzzer.
struct Lockstep {
  explicit Lockstep(const Settings& settings = {}, const Limits& limits = {})
      : reference(settings, limits), fast(settings, limits) {}

  /// Returns the refusal, if any. Throws std::logic_error unless it is the same on both.
  std::string step(const Marks& marks) {
    std::string refusal = refusal_of([&] { reference.step(marks); });
    const std::string other = refusal_of([&] { fast.step(marks); });
    if (other != refusal) throw std::logic_error("'" + refusal + "' is not '" + other + "'");
    return refusal;
  }

  /// Equal spaces are written as equal bytes.
  [[nodiscard]] bool agree() const {
    return fast.box_count() == reference.box_count() &&
           fast.function_count() == reference.function_count() && fast.space() == reference.space();
  }

  /// A leaf by its age, from 0 for the newest, counted round and round.
  [[nodiscard]] Box leaf(std::size_t age) const {
    std::vector<BoxId> leaves = reference.tree().leaves();
    std::ranges::sort(leaves, std::greater());
    return reference.tree().box(leaves[age % leaves.size()]);
  }

  ReferenceRefinement reference;
  FastRefinement fast;
};

}  // namespace eglr::test
