#include "cli/model.hpp"

#include <iostream>
#include <utility>

#include "cli/input.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/refine.hpp"

namespace eglr::cli {

Model load_model(const std::string& file, const Arguments& arguments) {
  return model_with_progress(file, load_patch(file, arguments), limits_from(arguments));
}

Model load_companion(const std::string& file, const Arguments& arguments) {
  const Limits limits = limits_from(arguments);
  const Reading reading{.patch = reading_from(arguments).patch, .or_sole_patch = true};
  return model_with_progress(file, load_contents(file, limits, reading), limits);
}

Model model_with_progress(const std::string& file, Contents contents, const Limits& limits) {
  const auto* sequence = std::get_if<Sequence>(&contents.document);
  StepProgress progress(sequence != nullptr ? sequence->length() : 0);
  return at_place(input_name(file),
                  [&] { return model_of(std::move(contents), limits, std::ref(progress)); });
}

void require_one_standard_input(const std::string& first, const std::string& second) {
  if (first == "-" && second == "-") throw InputError("only one file can be standard input");
}

void print_warnings(const std::string& place, const Warnings& warnings) {
  for (const std::string& warning : warnings) {
    std::cerr << "eglr: warning: " << place << ": " << warning << '\n';
  }
}

Option model_option(const std::string& name) {
  return {name, "FILE", "A mesh (.json, .lr, .g2) or a sequence; - is standard input",
          Option::Times::required};
}

}  // namespace eglr::cli
