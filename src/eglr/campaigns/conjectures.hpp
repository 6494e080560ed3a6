#pragma once

#include <string>
#include <vector>

#include "eglr/campaigns.hpp"

// How a campaign asks its conjectures.
namespace eglr {

template <std::size_t Axes>
const Conjecture::Test<Axes>& test_of(const Conjecture& conjecture) {
  if constexpr (Axes == 2) {
    return conjecture.in_plane;
  } else {
    return conjecture.in_volume;
  }
}

std::string failure_name(const Conjecture& conjecture, const Objection& objection);

/// Null if the failure is none of a conjecture.
const Conjecture* conjecture_behind(const Plan& plan, const std::string& failure);

/// Throws InputError if the name could not be part of a file's.
void require_plain_name(const std::string& name);

/// Shrinks the finding of a conjecture, and gives it the objection in full.
void shrink_objection(const Plan& plan, const std::string& failure, Finding& finding);

/// The command that shows any finding again, once it is saved as `file`.
std::string replay_of(const Plan& plan, const std::string& failure,
                      const std::filesystem::path& file);

/// Saves any finding as save_failure does.
void save_finding(const std::filesystem::path& file, const Plan& plan, const std::string& failure,
                  const Finding& finding);

}  // namespace eglr
