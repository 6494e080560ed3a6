#include <catch2/catch.hpp>
#include <numeric>
#include <random>
#include <thread>

#include "eglr/base/csr_array.hpp"
#include "eglr/base/workers.hpp"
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
  const Workers workers(Threads{GENERATE(1U, 3U)});
  const std::size_t count = GENERATE(0U, 4096U, 4097U, 30'000U);
  std::vector<Index> rising(count);
  std::iota(rising.begin(), rising.end(), 0);

  std::vector<Index> shuffled = rising;
  std::ranges::shuffle(shuffled, std::mt19937(1));
  workers.sort(shuffled.begin(), shuffled.end(), std::less());
  CHECK((shuffled == rising));

  const auto list = [](Index begin, Index end, std::vector<Index>& items) {
    while (begin < end) items.push_back(begin++);
  };
  CHECK((joined(workers.gather<Index>(count, list)) == rising));

  const auto first = workers.find_first(count, [](Index index) { return index >= 4096; });
  CHECK(first.value_or(0) == (count > 4096 ? 4096U : 0U));
}

TEST_CASE("lists that threads fill are those that one thread fills") {
  const auto enumerate = [](Index begin, Index end, const auto& add) {
    for (Index item = begin; item < end; ++item) {
      add(item % 7, item);
      if (item % 1000 == 0) add(8, item);
    }
  };
  const auto plain = CsrArray::shared(Workers(one_thread), 9, 50'000, enumerate);
  const auto shared = CsrArray::shared(Workers(Threads{4}), 9, 50'000, enumerate);
  CHECK(plain[7].empty());
  CHECK(plain[8].size() == 50);
  for (std::size_t key = 0; key < 9; ++key) CHECK(std::ranges::equal(shared[key], plain[key]));
}

TEST_CASE("work that runs side by side draws on one stock of threads") {
  const Workers workers(Threads{2});
  std::promise<void> go_on;
  auto first = workers.on_spare_thread([signal = go_on.get_future().share()] { signal.wait(); });
  CHECK(first.valid());
  CHECK(!Workers(workers).on_spare_thread([] {}).valid());
  std::atomic<int> elsewhere = 0;
  workers.for_each(30'000, [&, own = std::this_thread::get_id()](Index) {
    elsewhere += std::this_thread::get_id() == own ? 0 : 1;
  });
  CHECK(elsewhere == 0);
  go_on.set_value();
  first.get();
  CHECK(workers.on_spare_thread([] {}).valid());
}

TEST_CASE("an exception on any thread reaches the caller") {
  const auto fail_late = [](Index index) {
    if (index == 20'000) throw InputError("late");
  };
  CHECK_THROWS_WITH(Workers(Threads{4}).for_each(30'000, fail_late), "late");
}

}  // namespace eglr::test
