// Runs a fuzz target on the files named, so that the ordinary tests need no libFuzzer.

#include <cstdint>
#include <iostream>
#include <span>
#include <vector>

#include "eglr/text/files.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) try {
  for (const char* file : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    std::cerr << file << '\n';
    const std::string text = eglr::read_bytes(file);
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
