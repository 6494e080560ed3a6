#include <iostream>
#include <string>
#include <vector>

#include "eglr/formats/mesh_json.hpp"
#include "tests/studies/studies.hpp"
#include "tests/support/oracles.hpp"

int main(int argc, char** argv) try {
  using namespace eglr::test;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const auto cases = [&] {
    return static_cast<std::uint64_t>(eglr::parse_integer(words[1], 1, INT64_MAX));
  };
  if (words.size() == 2 && words[0] == "closure") {
    study_closure(cases());
  } else if (words.size() == 2 && words[0] == "printed") {
    study_printed_grader(cases());
  } else if (words.size() == 1 && words[0] == "strategies") {
    study_strategies();
  } else if (words.size() == 1 && words[0] == "worded-shadow") {
    write_mesh_json(std::cout, refine_with_worded_shadow({{}, {{{.points = {{0, 0}}}, 5}}}));
  } else {
    throw eglr::InputError(
        "usage: eglr-studies closure CASES | printed CASES | strategies | worded-shadow");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
