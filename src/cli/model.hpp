#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "eglr/files.hpp"

namespace eglr::cli {

/// The mesh in a file, or the one that the sequence in it makes. Prints the reader's warnings.
Model load_model(const std::string& file, const Arguments& arguments);

/// The same for a second file, to which --patch applies only if it has several.
Model load_companion(const std::string& file, const Arguments& arguments);

/// The same for a file that is read already.
Model model_with_progress(const std::string& file, Contents contents, const Limits& limits);

/// Throws InputError if both files are "-".
void require_one_standard_input(const std::string& first, const std::string& second);

/// Prints to standard error. `place` names the file.
void print_warnings(const std::string& place, const Warnings& warnings);

/// The positional option for a file that load_model() reads.
Option model_option(const std::string& name);

}  // namespace eglr::cli
