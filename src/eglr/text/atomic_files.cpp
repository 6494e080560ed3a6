#include "eglr/text/atomic_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <list>
#include <random>

namespace eglr {

namespace {

struct Draft {
  const AtomicFiles* owner;
  std::filesystem::path file;
  std::filesystem::path target;
  /// A forked child has a copy of the list.
  pid_t process = getpid();
};

// A signal handler reads this list, on any thread. So it is changed only with signals blocked and
// the flag held, and then nothing is allocated or freed: the handler may have interrupted malloc.
std::list<Draft> all_drafts;
std::atomic_flag drafts_are_held;

sigset_t hold_drafts() {
  sigset_t all;
  sigset_t earlier;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &earlier);
  while (drafts_are_held.test_and_set()) continue;
  return earlier;
}

template <class Work>
void with_drafts_held(const Work& work) {
  const sigset_t earlier = hold_drafts();
  work();
  drafts_are_held.clear();
  pthread_sigmask(SIG_SETMASK, &earlier, nullptr);
}

/// Takes the owner's drafts off the list, each once `settle` has dealt with it, until that fails.
template <class Settle>
void settle_drafts(const AtomicFiles* owner, const Settle& settle) {
  std::list<Draft> settled;
  with_drafts_held([&] {
    for (auto next = all_drafts.begin(); next != all_drafts.end();) {
      const auto draft = next++;
      if (draft->owner != owner) continue;
      if (!settle(*draft)) return;
      settled.splice(settled.end(), all_drafts, draft);
    }
  });
}

}  // namespace

AtomicFiles::~AtomicFiles() { discard(); }

void AtomicFiles::discard() {
  with_drafts_held([&] { is_discarded_ = true; });
  settle_drafts(this, [](const Draft& draft) {
    unlink(draft.file.c_str());
    return true;
  });
}

int AtomicFiles::open(const std::filesystem::path& target, std::filesystem::perms mode) {
  std::random_device random;
  std::list<Draft> made{
      {this, target.parent_path() / fmt::format(".eglr-{:08x}{:08x}", random(), random()), target}};
  int descriptor = -1;
  int error = ECANCELED;
  with_drafts_held([&] {
    if (is_discarded_) return;
    descriptor = ::open(made.front().file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                        static_cast<mode_t>(mode));
    error = errno;
    if (descriptor >= 0) all_drafts.splice(all_drafts.end(), made);
  });
  errno = error;
  return descriptor;
}

std::filesystem::path AtomicFiles::replace_targets(std::error_code& error) const {
  const Draft* stuck = nullptr;
  settle_drafts(this, [&](const Draft& draft) {
    if (std::rename(draft.file.c_str(), draft.target.c_str()) == 0) return true;
    error = {errno, std::generic_category()};
    stuck = &draft;
    return false;
  });
  return stuck != nullptr ? stuck->target : std::filesystem::path();
}

void discard_all_drafts() noexcept {
  hold_drafts();
  for (const Draft& draft : all_drafts) {
    if (draft.process == getpid()) unlink(draft.file.c_str());
  }
}

}  // namespace eglr
