#include <catch2/catch.hpp>
#include <sstream>

#include "tests/fast/lockstep.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

constexpr std::size_t block_size = 1 << 16;

Contents streamed(const std::string& bytes) {
  std::istringstream in(bytes);
  return parse_contents(in);
}

}  // namespace

TEST_CASE("a mesh file of many blocks reads back from a stream") {
  const Space space = along(Shape::diagonal, 12).space();
  std::ostringstream out;
  write_space(out, OutputFormat::json, space);
  REQUIRE(out.str().size() > 2 * block_size);
  CHECK(std::get<Space>(streamed(out.str()).document) == space);
  CHECK(std::get<Space>(streamed("\xef\xbb\xbf" + out.str()).document) == space);
}

TEST_CASE("a fault has the same place on either side of the edge of a block") {
  const auto [tail, message] = GENERATE(table<std::string, std::string>({
      {"\"steps\": [1 2]}", "line 3, column 13: not valid JSON"},
      {"\"steps\": [1 23\n]}", "line 3, column 14: not valid JSON"},
      {"\"steps\": [\n", "line 4, column 1: the file ends too early"},
      {"\"steps\": [\n7\n]}", "line 4, steps[0]: expected an object"},
      {std::string("\"steps\": []}\n\0 ", 15), "line 4: a zero byte"},
  }));
  for (std::size_t overhang = 0; overhang <= tail.size(); ++overhang) {
    CAPTURE(overhang);
    const std::string text = "{\n" + std::string(block_size - 3 - overhang, ' ') + '\n' + tail;
    REQUIRE_THAT(refusal_of([&] { streamed(text); }), Catch::StartsWith("input: " + message));
  }
}

}  // namespace eglr::test
