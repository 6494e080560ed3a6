#pragma once

#include <string>

#include "eglr/files.hpp"

namespace eglr::cli {

/// A file's name as messages give it; "-" is standard input.
std::string input_name(const std::string& file);

/// Reads a file and prints its warnings.
Contents load_contents(const std::string& file, const Limits& limits);

}  // namespace eglr::cli
