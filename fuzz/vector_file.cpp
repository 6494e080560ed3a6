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

template <std::size_t Axes>
std::string file_of(const eglr::conformance::BasicVector<Axes>& vector) {
  std::ostringstream text;
  write_vector(text, vector);
  return text.str();
}

template <std::size_t Axes>
void read_back(const std::string& bytes) {
  if (const auto vector = unless_refused([&] { return parse_vector<Axes>(bytes); })) {
    const std::string written = file_of(*vector);
    expect(file_of(parse_vector<Axes>(written)) == written, "a vector reads back");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (const auto ids = unless_refused([&] { return parse_index(bytes); })) {
    for (const std::string& id : *ids) {
      expect(id.find_first_of("./") == std::string::npos, "an id is a plain file name");
    }
  }
  read_back<2>(bytes);
  read_back<3>(bytes);
  return 0;
}
