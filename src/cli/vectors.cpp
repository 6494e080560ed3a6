#include <iostream>

#include "cli/values.hpp"
#include "eglr/conformance.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

Exit run_vectors(const Arguments& arguments) {
  const std::string folder = arguments.all("-o", parse_folder).front();
  require_writable_folder(folder);
  const auto cases = conformance::suite_cases(arguments.has("--version-2") ? 2 : 1);
  solve_and_write_suite(folder, cases);
  std::cout << cases.size() << " cases in " << printable(folder) << '\n';
  return Exit::all_holds;
}

}  // namespace

Command vectors_command() {
  return {"vectors",
          "Write the conformance suite: cases with their exact results",
          {{"-o,--output", "DIR", "The folder for suite.json and one file a case",
            Option::Times::required},
           {"--version-2", "", "Add the cases that need version 2: any start, and regions"}},
          "  eglr vectors -o vectors",
          run_vectors};
}

}  // namespace eglr::cli
