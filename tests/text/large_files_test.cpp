#include <sstream>
#include <utility>

#include "eglr/formats/operators_file.hpp"
#include "eglr/text/files.hpp"
#include "eglr/text/json_parser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

constexpr int long_list_length = 12'000;

/// Record k is on line k + 2, and lists k from one to three times.
std::string long_list(const std::string& ending) {
  std::string text = "{\"rows\": [";
  for (int k = 0; k < long_list_length; ++k) {
    const std::string number = std::to_string(k);
    text += "\n[" + number;
    for (int more = 0; more < k % 3; ++more) text += ", " + number;
    text += "],";
  }
  return text + '\n' + ending;
}

}  // namespace

TEST_CASE("a long list gives its records in order, and keeps those that are not taken") {
  const std::string text = long_list(R"({"last": [[]]}, 7]})");
  int count = 0;
  const auto take = [&](const std::string& /*key*/, const JsonValue& record) {
    if (!record.is_array()) return false;
    const bool is_right = record.knots() == Knots(static_cast<std::size_t>(1 + (count % 3)), count);
    if (!is_right || std::cmp_not_equal(record.line(), count + 2)) record.refuse("not as written");
    ++count;
    return true;
  };
  const JsonNode tree = parse_json_blocks(blocks_of(text), take);
  CHECK(count == long_list_length);
  const auto kept = JsonValue(tree).member("rows").elements(2, "two records");
  CHECK(kept[0].entries().size() == 1);
  CHECK(kept[0].member("last").length() == 1);
  CHECK(kept[1].integer() == 7);
}

TEST_CASE("of the faults in a long list the first is told") {
  const auto [faulty, message] = GENERATE(table<int, std::string>({
      {0, "line 2, rows[0][0]: faulty"},
      {11'000, "line 11002, rows[11000][0]: faulty"},
      {11'999, "line 12001, rows[11999][0]: faulty"},
      {-1, "line 12002, column 1: not valid JSON"},
  }));
  const std::string text = long_list("]}");
  int count = 0;
  const auto take = [&, at = faulty](const std::string& /*key*/, const JsonValue& record) {
    if (count++ == at) record.elements().front().refuse("faulty");
    return true;
  };
  CHECK_REFUSED(parse_json_blocks(blocks_of(text), take), InputError, message);
  CHECK(count == (faulty < 0 ? long_list_length : faulty + 1));
}

TEST_CASE("an extraction matrix of many blocks is written in order") {
  FastRefinement engine({.degree = {4, 4}});
  for (int step = 0; step < 10; ++step) engine.step({.along = {Shape::diagonal}});
  const SparseMatrix matrix = extraction_matrix(engine.space());
  REQUIRE(matrix.entries.size() > 140'000);
  std::ostringstream streamed;
  std::ostringstream whole;
  write_extraction_market(streamed, engine.space());
  write_matrix_market(whole, matrix);
  CHECK((streamed.str() == whole.str()));
}

TEST_CASE("a file that starts on its way to the disk early is whole") {
  const Shell shell;
  const std::string text = std::string(10'000'000, 'a') + "end";
  write_file(shell.path("large"), [&](std::ostream& out) { out << text; });
  CHECK((read_bytes(shell.path("large")) == text));
}

}  // namespace eglr::test
