#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "eglr/verify/workers.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

/// Several blocks of work for the threads.
Space large_space(Variant variant = Variant::horizontal) {
  FastRefinement engine({.variant = variant});
  for (int step = 0; step < 18; ++step) engine.step({.along = {Shape::diagonal}});
  return engine.space();
}

std::vector<Claim> failures_on_any_threads(const Space& space) {
  const Report alone = check(space, all_claims, {}, one_thread);
  for (const unsigned count : {2U, 5U}) {
    CAPTURE(count);
    REQUIRE((check(space, all_claims, {}, Threads{count}) == alone));
  }
  return alone.failures();
}

}  // namespace

TEST_CASE("a large EG mesh passes on any number of threads") {
  const Variant variant = GENERATE(Variant::horizontal, Variant::vertical);
  CHECK(failures_on_any_threads(large_space(variant)).empty());
}

TEST_CASE("faulty functions all over a mesh give the same witnesses on any number of threads") {
  const Space sound = large_space();
  std::vector<Function> functions = sound.functions();
  for (std::size_t k = 4000; k + 1 < functions.size(); k += 1000) functions[k] = functions[k + 1];
  for (const std::size_t k : {4500U, 9500U}) {
    // A part of a function is nested in it, and this one has a knot on no line.
    const Dyadic stray = functions[k].spline.x.front() + Dyadic(1, -12);
    functions.push_back(insert_knot(functions[k], Axis::x, stray).front());
  }
  CHECK(failures_on_any_threads({sound.mesh(), functions}) ==
        std::vector{Claim::basis, Claim::n2s, Claim::cover, Claim::partition_of_unity,
                    Claim::local_independence, Claim::independence, Claim::dimension});
}

TEST_CASE("ungraded boxes all over a mesh give the same witnesses on any number of threads") {
  BoxTree tree({.roots = {100, 100}});
  for (BoxId root = 4321; root < 10'000; root += 777) {
    BoxId next = root;
    for (int level = 0; level < 4; ++level, next = tree.size() - 1) tree.halve(next);
  }
  CHECK(failures_on_any_threads(Space(tree.mesh({1, 1}))) ==
        std::vector{Claim::no_spurious_lines, Claim::a2, Claim::nesting});
}

TEST_CASE("shared loops give what plain loops give") {
  const verify::Workers workers(Threads{GENERATE(1U, 3U)});
  const std::size_t count = GENERATE(0U, 4096U, 4097U, 30'000U);
  std::vector<verify::Index> rising(count);
  std::iota(rising.begin(), rising.end(), 0);

  std::vector<verify::Index> shuffled = rising;
  std::ranges::shuffle(shuffled, std::mt19937(1));
  workers.sort(shuffled.begin(), shuffled.end(), std::less());
  CHECK((shuffled == rising));

  const auto list = [](verify::Index begin, verify::Index end, std::vector<verify::Index>& items) {
    while (begin < end) items.push_back(begin++);
  };
  CHECK((verify::joined(workers.gather<verify::Index>(count, list)) == rising));

  const auto first = workers.find_first(count, [](verify::Index index) { return index >= 4096; });
  CHECK(first.value_or(0) == (count > 4096 ? 4096U : 0U));
}

TEST_CASE("an exception on any thread reaches the caller") {
  const auto fail_late = [](verify::Index index) {
    if (index == 20'000) throw InputError("late");
  };
  CHECK_THROWS_WITH(verify::Workers(Threads{4}).for_each(30'000, fail_late), "late");
}

}  // namespace eglr::test
