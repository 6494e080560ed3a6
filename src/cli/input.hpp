#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "eglr/files.hpp"

namespace eglr::cli {

/// A file's name as messages give it; "-" is standard input.
std::string input_name(const std::string& file);

Option patch_option();
Option nurbs_option();
/// `options` and those that the loaders go by: --patch, --nurbs and --max-boxes.
std::vector<Option> with_reading_options(std::vector<Option> options);
Reading reading_from(const Arguments& arguments);

/// Reads a file, or its chosen patch, and prints its warnings.
Contents load_patch(const std::string& file, const Arguments& arguments);
Contents load_contents(const std::string& file, const Limits& limits, const Reading& reading = {});

/// The same for every patch, unless one is chosen.
std::vector<Contents> load_patches(const std::string& file, const Arguments& arguments);

}  // namespace eglr::cli
