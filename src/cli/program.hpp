#pragma once

#include <chrono>
#include <initializer_list>
#include <vector>

#include "cli/command.hpp"
#include "eglr/conformance.hpp"

// What conform and campaign share: the program under test, and what is asked of it.
namespace eglr::cli {

Option command_option();
Option keep_running_option();
Option holds_option();

/// It is interrupted by a signal that DeferredSignals holds back.
conformance::Program program_from(const Arguments& arguments, std::chrono::milliseconds time_limit);

/// Throws InputError if --lines comes with one of these options.
void refuse_with_lines(const Arguments& arguments, std::initializer_list<const char*> options);

/// Empty without --holds.
std::vector<Claim> holds_from(const Arguments& arguments);

}  // namespace eglr::cli
