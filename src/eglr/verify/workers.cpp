#include "eglr/verify/workers.hpp"

#include <atomic>
#include <future>
#include <thread>

namespace eglr::verify {

namespace {

// If the system has no thread to spare, the work is done by whoever waits for it.
constexpr std::launch if_possible = std::launch::async | std::launch::deferred;

unsigned core_count() {
  static const unsigned count = std::max(std::thread::hardware_concurrency(), 1U);
  return count;
}

}  // namespace

Workers::Workers(Threads threads) : threads_(threads.count == 0 ? core_count() : threads.count) {}

void Workers::for_each_block(std::size_t count,
                             const std::function<void(Index, Index)>& work) const {
  std::atomic<std::size_t> next = 0;
  const auto take_blocks = [&] {
    for (std::size_t begin = next.fetch_add(block); begin < count; begin = next.fetch_add(block)) {
      work(static_cast<Index>(begin), static_cast<Index>(std::min(begin + block, count)));
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t k = 1; k < threads_ && k * block < count; ++k) {
    others.push_back(std::async(if_possible, take_blocks));
  }
  take_blocks();
  for (std::future<void>& other : others) other.get();
}

std::optional<Index> Workers::first_in_blocks(
    std::size_t count, const std::function<Index(Index, Index)>& search) const {
  std::atomic<Index> first = static_cast<Index>(count);
  for_each_block(count, [&](Index begin, Index end) {
    Index known = first;
    if (known < begin) return;
    const Index found = search(begin, end);
    while (found < std::min(end, known) && !first.compare_exchange_weak(known, found)) {
    }
  });
  if (first == count) return std::nullopt;
  return first.load();
}

void Workers::split(const Job& first, const Job& second) const {
  const Workers some(Threads{std::max(threads_ / 2, 1U)});
  auto other = std::async(threads_ > 1 ? if_possible : std::launch::deferred, second, some);
  first(Workers(Threads{threads_ - (threads_ / 2)}));
  other.get();
}

}  // namespace eglr::verify
