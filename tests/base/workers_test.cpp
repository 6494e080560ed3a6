#include "eglr/base/workers.hpp"

#include <stdexcept>

#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("a job that throws gives its thread back") {
  const Workers workers(Threads{2});
  for (int round = 0; round < 3; ++round) {
    std::future<void> job = workers.on_spare_thread([] { throw std::range_error("thrown"); });
    REQUIRE(job.valid());
    CHECK_THROWS_AS(job.get(), std::range_error);
  }
}

}  // namespace eglr::test
