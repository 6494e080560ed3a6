#include "eglr/base/workers.hpp"

#include <thread>

namespace eglr {

namespace {

unsigned core_count() {
  static const unsigned count = std::max(std::thread::hardware_concurrency(), 1U);
  return count;
}

}  // namespace

Workers::Workers(Threads threads)
    : threads_(threads.count == 0 ? core_count() : threads.count),
      spare_(std::make_shared<std::atomic<unsigned>>(threads_ - 1)) {}

std::future<void> Workers::on_spare_thread(std::function<void()> job) const {
  for (unsigned spare = *spare_; spare > 0;) {
    if (!spare_->compare_exchange_weak(spare, spare - 1)) continue;
    // If the system has no thread to give, the job is done by whoever waits for it.
    return std::async(std::launch::async | std::launch::deferred,
                      [stock = spare_, job = std::move(job)] {
                        job();
                        ++*stock;
                      });
  }
  return {};
}

void Workers::for_each_block(std::size_t count,
                             const std::function<void(Index, Index)>& work) const {
  std::atomic<std::size_t> next = 0;
  const auto take_block = [&] {
    const std::size_t begin = next.fetch_add(block);
    if (begin >= count) return false;
    work(static_cast<Index>(begin), static_cast<Index>(std::min(begin + block, count)));
    return true;
  };
  const auto help = [&] {
    while (take_block()) {
    }
  };
  std::vector<std::future<void>> helpers;
  do {
    // A thread that other work has given back joins in at the next block.
    while (*spare_ > 0 && next + ((helpers.size() + 1) * block) < count) {
      if (auto helper = on_spare_thread(help); helper.valid()) helpers.push_back(std::move(helper));
    }
  } while (take_block());
  for (std::future<void>& helper : helpers) helper.get();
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
  std::future<void> other = on_spare_thread([&] { second(*this); });
  first(*this);
  return other.valid() ? other.get() : second(*this);
}

}  // namespace eglr
