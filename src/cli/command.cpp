#include "cli/command.hpp"

namespace eglr::cli {

const std::vector<std::string>& Arguments::all(std::string_view name) const {
  static const std::vector<std::string> nothing;
  const auto found = values_.find(name);
  return found == values_.end() ? nothing : found->second;
}

bool Arguments::has(std::string_view name) const { return !all(name).empty(); }

}  // namespace eglr::cli
