#include "cli/command.hpp"

namespace eglr::cli {

std::vector<Option> joined(std::initializer_list<std::vector<Option>> lists) {
  std::vector<Option> options;
  for (const std::vector<Option>& list : lists)
    options.insert(options.end(), list.begin(), list.end());
  return options;
}

const std::vector<std::string>& Arguments::all(std::string_view name) const {
  static const std::vector<std::string> nothing;
  const auto found = values_.find(name);
  return found == values_.end() ? nothing : found->second;
}

bool Arguments::has(std::string_view name) const { return !all(name).empty(); }

}  // namespace eglr::cli
