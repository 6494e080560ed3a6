#include "eglr/base/large_vector.hpp"

#include <sys/mman.h>

#include <memory>

namespace eglr {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  if (std::align(huge_page, huge_page, block, bytes) == nullptr) return;
  static_cast<void>(madvise(block, bytes - (bytes % huge_page), MADV_HUGEPAGE));
#endif
}

}  // namespace eglr
