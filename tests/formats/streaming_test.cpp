#include <catch2/catch.hpp>
#include <sstream>

#include "eglr/text/text.hpp"
#include "tests/support/lockstep.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

constexpr std::size_t block_size = 1 << 16;

Contents streamed(const std::string& bytes) {
  std::istringstream in(bytes);
  return parse_contents(in);
}

std::string file_of(const Space& space, OutputFormat format) {
  std::ostringstream out;
  write_space(out, format, space);
  return std::move(out).str();
}

std::string as_utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit / 256);
    const auto low = static_cast<char>(unit % 256);
    bytes += is_big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

std::u16string widened(const std::string& ascii) { return {ascii.begin(), ascii.end()}; }

}  // namespace

TEST_CASE("a file of many blocks reads back from a stream, in every format and encoding") {
  const Space space = along(Shape::diagonal, 13).space();
  const std::string text =
      file_of(space, GENERATE(OutputFormat::json, OutputFormat::lr, OutputFormat::g2));
  REQUIRE(text.size() > block_size);
  for (const std::string& bytes : {text, "\xef\xbb\xbf" + text, as_utf16(widened(text), true),
                                   as_utf16(u"\ufeff" + widened(text), false)}) {
    CHECK(std::get<Space>(streamed(bytes).document) == space);
  }
}

TEST_CASE("a reader meets an early fault without reading on") {
  const std::string start = GENERATE("{\"steps\": ?", "2 2 ?", "293 1 ?");
  const std::string text = start + std::string(16 * block_size, '\n');
  for (const std::string& bytes : {text, as_utf16(widened(text), false)}) {
    std::istringstream in(bytes);
    CHECK_THROWS_WITH(parse_contents(in), Catch::StartsWith("line 1"));
    CHECK(in.good());
    CHECK(static_cast<std::size_t>(in.tellg()) <= 2 * block_size);
  }
}

TEST_CASE("the edge of a block may cut a word, a comment or the end of a line") {
  const std::string end = GENERATE("\n", "\r\n", "\r");
  const std::string no_break_space = "\xc2\xa0";
  const std::string tail =
      end + "293 # 7" + end + '1' + no_break_space + "0 0" + end + end + "0 1e-08 nine";
  const std::string message = R"(line 5: expected the number of x knots, found "nine")";
  for (std::size_t overhang = 0; overhang <= tail.size(); ++overhang) {
    CAPTURE(overhang);
    const std::string text = std::string(block_size - overhang, '#') + tail;
    // Here the edge falls while the format is told, and below while the file is parsed.
    REQUIRE_THROWS_WITH(streamed(text), message);
    const std::string_view whole = text;
    const auto two_blocks =
        blocks_of(whole.substr(0, block_size), blocks_of(whole.substr(block_size)));
    REQUIRE_THROWS_WITH(parse_g2_blocks(two_blocks), message);
  }
}

TEST_CASE("the edge of a block may cut a UTF-16 surrogate pair") {
  const bool is_big_endian = GENERATE(false, true);
  const std::string start = "\n\n" + std::string((block_size / 2) - 3, ' ');
  CHECK(decode_text(as_utf16(widened(start) + u"\U0001d539.", is_big_endian)) ==
        start + "\xf0\x9d\x94\xb9.");
  for (const std::u16string& broken : {std::u16string{0xd835}, std::u16string{0xd835, u'.'}}) {
    CHECK_THROWS_WITH(decode_text(as_utf16(widened(start) + broken, is_big_endian)),
                      "line 3: the UTF-16 text has half a surrogate pair");
  }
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
