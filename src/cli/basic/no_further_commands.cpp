#include "cli/command.hpp"

namespace eglr::cli {

std::vector<Command> further_commands() { return {}; }

}  // namespace eglr::cli
