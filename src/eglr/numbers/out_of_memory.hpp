#pragma once

namespace eglr {

/// GMP cannot recover when an allocation fails, and aborts. After this it calls `end` instead,
/// which must not return. The setting is for the whole process, so only a program may make it.
void end_without_memory_by(void (*end)());

}  // namespace eglr
