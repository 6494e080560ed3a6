#include <numeric>

#include "eglr/base/workers.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/text/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

TEST_CASE("results arrive in order, and the work stops soon after they are refused") {
  // With no jobs, the caller does the work, as it does if the system has no thread to give.
  const unsigned jobs = GENERATE(0U, 1U, 5U);
  std::atomic<std::uint64_t> started = 0;
  std::vector<std::uint64_t> seen;
  work_in_order(
      3, UINT64_MAX, jobs,
      [&](std::uint64_t position) {
        ++started;
        return position;
      },
      [&](std::uint64_t position) { return seen.emplace_back(position) < 1002; });
  std::vector<std::uint64_t> expected(1000);
  std::iota(expected.begin(), expected.end(), 3);
  CHECK(seen == expected);
  CHECK(started <= 1000 + (64 * jobs));
}

TEST_CASE("a campaign and a search are the same on several threads") {
  Campaign alone{{.walk = {.boxes = 60}, .oracle = {.engines = Engines::both}}};
  Campaign shared = alone;
  run_campaign(shared, {}, 12, 4);
  run_campaign(alone, {}, 12, 1);
  CHECK((shared == alone));

  const Sequence start{{.degree = {1, 1}}};
  CHECK(explore(start, 5, Oracle().claims, 4).layers ==
        explore(start, 5, Oracle().claims, 1).layers);
}

TEST_CASE("threads write files side by side") {
  const Shell shell;
  const auto write = [&](std::uint64_t number) {
    OutputFiles files;
    files.add(shell.path(std::to_string(number)), [&](std::ostream& out) { out << number; });
    if (number % 2 == 0) files.commit();
    return number;
  };
  work_in_order(0, 40, 4, write, [](std::uint64_t /*number*/) { return true; });
  CHECK(shell.files().size() == 20);
  CHECK(shell.read("38") == "38");
}

}  // namespace eglr::test
