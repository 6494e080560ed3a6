#include "cli/deferred_signals.hpp"

namespace eglr::cli {

namespace {

volatile std::sig_atomic_t waiting_signal = 0;

}  // namespace

DeferredSignals::DeferredSignals() {
  for (auto& [number, earlier] : handlers_) {
    earlier = std::signal(number, [](int received) { waiting_signal = received; });
    if (earlier == SIG_IGN) static_cast<void>(std::signal(number, SIG_IGN));
  }
}

DeferredSignals::~DeferredSignals() {
  for (const auto& [number, earlier] : handlers_) static_cast<void>(std::signal(number, earlier));
  if (one_is_waiting()) static_cast<void>(std::raise(waiting_signal));
}

bool DeferredSignals::one_is_waiting() { return waiting_signal != 0; }

}  // namespace eglr::cli
