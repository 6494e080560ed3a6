// Any bytes as a file of the conformance suite: a refusal, or a vector that is written and read
// again without change.

#include "eglr/conformance/vector_file.hpp"

#include <cstdint>
#include <sstream>

#include "expect.hpp"

namespace {

using eglr::conformance::parse_index;
using eglr::conformance::parse_vector;
using eglr::fuzz::expect;
using eglr::fuzz::unless_refused;

std::string text_of(const eglr::conformance::Vector& vector) {
  std::ostringstream text;
  write_vector(text, vector);
  return text.str();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (const auto ids = unless_refused([&] { return parse_index(bytes); })) {
    for (const std::string& id : *ids) {
      expect(id.find_first_of("./") == std::string::npos, "an id is a plain file name");
    }
  }
  if (const auto vector = unless_refused([&] { return parse_vector(bytes); })) {
    const std::string written = text_of(*vector);
    expect(text_of(parse_vector(written)) == written, "a vector reads back");
  }
  return 0;
}
