#pragma once

#include <csignal>
#include <map>

namespace eglr::cli {

/// Sets how eglr meets signals, whatever it inherited: one that ends it leaves no draft behind, a
/// file past its quota is a failed write, and a child's status can be read.
void take_over_signals();

/// The handler that removes the drafts and then lets the signal end eglr.
void end_by_signal(int number);

/// Removes the drafts, says why and exits, without allocating.
[[noreturn]] void end_without_memory();

/// While this lives, a signal to end eglr is only noted. It takes effect when this is destroyed.
class DeferredSignals {
 public:
  DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals(DeferredSignals&&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  DeferredSignals& operator=(DeferredSignals&&) = delete;
  ~DeferredSignals();

  static bool one_is_waiting();

 private:
  std::map<int, void (*)(int)> handlers_{{SIGINT, {}}, {SIGTERM, {}}, {SIGHUP, {}}, {SIGQUIT, {}}};
};

}  // namespace eglr::cli
