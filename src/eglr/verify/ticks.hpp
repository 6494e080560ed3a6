#pragma once

#include "eglr/lr/ticks.hpp"

namespace eglr::verify {

using eglr::Tick;
using eglr::TickBox;
using eglr::TickInterval;
using eglr::Ticks;

}  // namespace eglr::verify
