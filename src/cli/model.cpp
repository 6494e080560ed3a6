#include "cli/model.hpp"

#include <iostream>
#include <utility>

#include "cli/input.hpp"
#include "eglr/fast/engine.hpp"
#include "eglr/io/files.hpp"

namespace eglr::cli {

Model load_model(const std::string& file, const Limits& limits) {
  return at_place(input_name(file), [&]() -> Model {
    Contents contents =
        parse_contents(file == "-" ? read_bytes(std::cin) : read_bytes(file), limits);
    print_warnings(input_name(file), contents.warnings);
    print_warnings(input_name(file), contents.contradictions);
    if (auto* space = std::get_if<Space>(&contents.document)) {
      return {std::move(*space), std::move(contents.control_points),
              !contents.contradictions.empty()};
    }
    const auto& sequence = std::get<Sequence>(contents.document);
    require_feasible(sequence, limits);
    const auto refiner = make_refiner(sequence.settings, limits);
    run_steps(sequence, *refiner);
    return {refiner->space()};
  });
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
