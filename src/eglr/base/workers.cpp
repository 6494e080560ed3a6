#include "eglr/base/workers.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <system_error>
#include <thread>

namespace eglr {

namespace {

unsigned core_count() {
  static const unsigned count = std::max(std::thread::hardware_concurrency(), 1U);
  return count;
}

/// The positions of Workers::in_order that are started but not yet taken.
class Conveyor {
 public:
  using Work = std::function<Workers::Sequel(std::uint64_t)>;

  Conveyor(std::uint64_t first, std::uint64_t last, const Work& work, const Workers& workers,
           unsigned threads)
      : work_(&work), next_(first), last_(last), max_lead_(std::size_t{64} * threads) {
    helpers_.reserve(threads);
    while (helpers_.size() < std::min<std::uint64_t>(threads, last - first)) {
      std::future<void> helper = workers.on_spare_thread([this] { serve(); });
      if (!helper.valid()) break;
      helpers_.push_back(std::move(helper));
    }
  }
  Conveyor(const Conveyor&) = delete;
  Conveyor(Conveyor&&) = delete;
  Conveyor& operator=(const Conveyor&) = delete;
  Conveyor& operator=(Conveyor&&) = delete;
  ~Conveyor() {
    std::unique_lock lock(mutex_);
    last_ = next_;
    lock.unlock();
    changed_.notify_all();
    for (const std::future<void>& helper : helpers_) helper.wait();
  }

  Workers::Sequel take() {
    if (helpers_.empty()) return (*work_)(next_++);
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return !started_.empty(); });
    std::future<Workers::Sequel> result = std::move(started_.front());
    started_.pop_front();
    lock.unlock();
    changed_.notify_all();
    return result.get();
  }

 private:
  void serve() {
    while (true) {
      std::unique_lock lock(mutex_);
      changed_.wait(lock, [&] { return next_ == last_ || started_.size() < max_lead_; });
      if (next_ == last_) return;
      std::packaged_task<Workers::Sequel()> task([this, at = next_++] { return (*work_)(at); });
      started_.push_back(task.get_future());
      lock.unlock();
      changed_.notify_all();
      task();
    }
  }

  const Work* work_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t next_;
  std::uint64_t last_;
  std::size_t max_lead_;
  std::deque<std::future<Workers::Sequel>> started_;
  std::vector<std::future<void>> helpers_;
};

}  // namespace

Workers::Workers(Threads threads)
    : threads_(threads.count == 0 ? core_count() : threads.count),
      spare_(std::make_shared<std::atomic<unsigned>>(threads_ - 1)) {}

std::future<void> Workers::on_spare_thread(std::function<void()> job) const {
  for (unsigned spare = *spare_; spare > 0;) {
    if (!spare_->compare_exchange_weak(spare, spare - 1)) continue;
    try {
      return std::async(std::launch::async, [stock = spare_, job = std::move(job)] {
        const auto give_back = [](std::atomic<unsigned>* count) { ++*count; };
        const std::unique_ptr<std::atomic<unsigned>, decltype(give_back)> slot(stock.get(),
                                                                               give_back);
        job();
      });
    } catch (const std::system_error&) {
      // The system has no thread to give. The slot stays taken, so that it is not asked again.
      return {};
    }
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

void Workers::in_order(std::uint64_t first, std::uint64_t last,
                       const std::function<Sequel(std::uint64_t)>& work) const {
  if (first >= last) return;
  Conveyor conveyor(first, last, work, *this, threads_ - 1);
  for (std::uint64_t position = first; position < last; ++position) {
    if (!conveyor.take()()) return;
  }
}

void Workers::split(const Job& first, const Job& second) const {
  std::future<void> other = on_spare_thread([&] { second(*this); });
  first(*this);
  return other.valid() ? other.get() : second(*this);
}

}  // namespace eglr
