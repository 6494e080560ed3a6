#pragma once

#include "cli/command.hpp"

namespace eglr::cli {

/// Whether --degree, --roots or --domain has numbers for three axes.
bool asks_for_volume(const Arguments& arguments);

Exit refine_volume(const Arguments& arguments);

}  // namespace eglr::cli
