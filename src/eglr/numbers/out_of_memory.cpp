#include "eglr/numbers/out_of_memory.hpp"

#include <gmp.h>

#include <cstdlib>

namespace eglr {

void end_without_memory_by(void (*end)()) {
  static void (*handler)() = nullptr;
  handler = end;
  static constexpr auto reallocate = [](void* block, std::size_t /*old_size*/, std::size_t size) {
    void* const moved = std::realloc(block, size);
    if (moved == nullptr) handler();
    return moved;
  };
  mp_set_memory_functions([](std::size_t size) { return reallocate(nullptr, 0, size); }, reallocate,
                          nullptr);
}

}  // namespace eglr
