// Any bytes as a file of the conformance suite: a refusal, or a vector that is written and read
// again without change.

#include "eglr/conformance/vector_file.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <sstream>

namespace {

template <class Parse>
auto unless_refused(const Parse& parse, const std::string& bytes)
    -> std::optional<decltype(parse(bytes))> {
  try {
    return parse(bytes);
  } catch (const eglr::InputError&) {
    return std::nullopt;
  }
}

std::string text_of(const eglr::conformance::Vector& vector) {
  std::ostringstream text;
  write_vector(text, vector);
  return text.str();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (const auto ids = unless_refused(eglr::conformance::parse_index, bytes)) {
    for (const std::string& id : *ids) {
      if (id.find_first_of("./") != std::string::npos) std::abort();
    }
  }
  if (const auto vector = unless_refused(eglr::conformance::parse_vector, bytes)) {
    const std::string written = text_of(*vector);
    if (text_of(eglr::conformance::parse_vector(written)) != written) std::abort();
  }
  return 0;
}
