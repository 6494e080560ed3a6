#include "cli/further/commands.hpp"

namespace eglr::cli {

std::vector<Command> further_commands() {
  std::vector<Command> commands{fit_command(),    campaign_command(), merge_command(),
                                search_command(), vectors_command(),  conform_command()};
#ifdef EGLR_HAS_PAGE
  commands.push_back(explore_command());
#endif
  return commands;
}

}  // namespace eglr::cli
