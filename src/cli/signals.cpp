#include "cli/signals.hpp"

#include <unistd.h>

#include <cstdlib>
#include <string_view>
#include <tuple>

#include "cli/command.hpp"
#include "eglr/text/atomic_files.hpp"

namespace eglr::cli {

namespace {

volatile std::sig_atomic_t waiting_signal = 0;

}  // namespace

void take_over_signals() {
  for (const int number :
       {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGALRM, SIGUSR1, SIGUSR2}) {
    // One that is ignored, as under nohup, stays so.
    struct sigaction inherited{};
    sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) static_cast<void>(std::signal(number, end_by_signal));
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
}

void end_by_signal(int number) {
  discard_all_drafts();
  static_cast<void>(std::signal(number, SIG_DFL));
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  static_cast<void>(std::raise(number));
  // The first process of a container is not ended by its own signal.
  std::_Exit(128 + number);
}

void end_without_memory() {
  discard_all_drafts();
  constexpr std::string_view message = "eglr: out of memory\n";
  std::ignore = write(STDERR_FILENO, message.data(), message.size());
  std::_Exit(static_cast<int>(Exit::bad_input));
}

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
