#pragma once

#include <filesystem>
#include <string>

#include "eglr/search/trial.hpp"

namespace eglr {

/// The command that shows a saved failure again. The file's name is quoted for a shell.
std::string replay_command(const std::filesystem::path& file, const std::string& name,
                           Engines engines);

/// Saves a failing sequence as `file`, with its witness and replay command as the comment, and a
/// picture beside it. Makes the folder if need be.
void save_failure(const std::filesystem::path& file, const Sequence& sequence,
                  const std::string& name, Engines engines);

}  // namespace eglr
