#pragma once

#include "cli/command.hpp"

namespace eglr::cli {

Command explore_command();
Command fit_command();
Command vectors_command();
Command conform_command();
Command campaign_command();
Command merge_command();
Command search_command();

}  // namespace eglr::cli
