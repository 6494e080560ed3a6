#include "cli/model.hpp"

#include <iostream>
#include <utility>

namespace eglr::cli {

AnyModel load_model(const std::string& file, const Arguments& arguments) {
  return model_with_progress(file, load_patch(file, arguments), limits_from(arguments));
}

AnyModel model_with_progress(const std::string& file, AnyContents contents, const Limits& limits) {
  return std::visit(
      [&](auto& read) -> AnyModel { return model_with_progress(file, std::move(read), limits); },
      contents);
}

void require_one_standard_input(const std::string& first, const std::string& second) {
  if (first == "-" && second == "-") throw InputError("only one file can be standard input");
}

void print_warnings(const std::string& place, const Warnings& warnings) {
  for (const std::string& warning : warnings) {
    std::cerr << "eglr: warning: " << place << ": " << warning << '\n';
  }
}

Option model_option(const char* name) {
  return {name, "FILE", "A mesh (.json, .lr, .g2) or a sequence; - is standard input",
          Option::Times::required};
}

}  // namespace eglr::cli
