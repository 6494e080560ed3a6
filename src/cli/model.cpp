#include "cli/model.hpp"

#include <iostream>
#include <utility>

#include "cli/input.hpp"
#include "cli/progress.hpp"
#include "eglr/fast/engine.hpp"

namespace eglr::cli {

Model load_model(const std::string& file, const Limits& limits) {
  Contents contents = load_contents(file, limits);
  if (auto* space = std::get_if<Space>(&contents.document)) {
    return {std::move(*space), std::move(contents.control_points),
            !contents.contradictions.empty()};
  }
  return at_place(input_name(file), [&]() -> Model {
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
