#pragma once

namespace eglr {

/// How many threads a check may use. The report does not depend on it, and a mesh of a few
/// thousand boxes stays on the caller's thread in any case.
struct Threads {
  /// 0 for one on each core.
  unsigned count = 0;
};

inline constexpr Threads one_thread{1};

}  // namespace eglr
