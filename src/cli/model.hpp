#pragma once

#include <optional>
#include <string>

#include "cli/input.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/files.hpp"

namespace eglr::cli {

/// The mesh in a file, or the one that the sequence in it makes. Prints the reader's warnings.
AnyModel load_model(const std::string& file, const Arguments& arguments);

/// The same for a file that is read already.
template <std::size_t Axes>
BasicModel<Axes> model_with_progress(const std::string& file, BasicContents<Axes> contents,
                                     const Limits& limits) {
  const auto* sequence = std::get_if<BasicSequence<Axes>>(&contents.document);
  StepProgress progress(sequence != nullptr ? sequence->length() : 0);
  return at_place(input_name(file),
                  [&] { return model_of(std::move(contents), limits, std::ref(progress)); });
}

AnyModel model_with_progress(const std::string& file, AnyContents contents, const Limits& limits);

/// The same for a second file, to which --patch applies only if it has several.
template <std::size_t Axes>
BasicModel<Axes> load_companion(const std::string& file, const Arguments& arguments) {
  const Limits limits = limits_from(arguments);
  const Reading reading = companion_reading(arguments);
  return model_with_progress(file, of_same_kind<Axes>(file, load_contents(file, limits, reading)),
                             limits);
}

/// Throws InputError if both files are "-".
void require_one_standard_input(const std::string& first, const std::string& second);

/// Prints to standard error. `place` names the file.
void print_warnings(const std::string& place, const Warnings& warnings);

/// The positional option for a file that load_model() reads.
Option model_option(const char* name);

}  // namespace eglr::cli
