// Preloaded into eglr. Syncing a file fails, or raises the signal whose number is SIGNAL_AT_SYNC:
// a moment at which a draft is sure to exist.

#include <cerrno>
#include <csignal>
#include <cstdlib>

extern "C" int fsync(int /*descriptor*/) {
  const char* number = std::getenv("SIGNAL_AT_SYNC");
  if (number != nullptr) return std::raise(std::atoi(number));
  errno = EIO;
  return -1;
}
