#include <iostream>

#include "cli/values.hpp"
#include "eglr/conformance.hpp"

namespace eglr::cli {

namespace {

Exit run_vectors(const Arguments& arguments) {
  const std::string folder = arguments.all("-o", parse_folder).front();
  conformance::require_writable_folder(folder);
  const auto suite = conformance::make_suite();
  conformance::write_suite(folder, suite);
  std::cout << suite.size() << " cases in " << printable(folder) << '\n';
  return Exit::all_holds;
}

}  // namespace

Command vectors_command() {
  return {"vectors",
          "Write the conformance suite: cases with their exact results",
          {{"-o,--output", "DIR", "The folder for suite.json and one file a case",
            Option::Times::required}},
          "  eglr vectors -o vectors",
          run_vectors};
}

}  // namespace eglr::cli
