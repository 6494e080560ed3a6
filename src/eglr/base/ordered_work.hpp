#pragma once

#include <condition_variable>
#include <cstdint>
#include <future>
#include <map>
#include <mutex>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace eglr {

/// Computes work(first) … work(last − 1) on `jobs` threads, and hands the results to `consume` on
/// this thread, in order, until it returns false. So the outcome does not depend on the threads.
/// They run only a bounded way ahead. What `work` throws is thrown here, in its turn.
template <class Work, class Consume>
void work_in_order(std::uint64_t first, std::uint64_t last, unsigned jobs, const Work& work,
                   const Consume& consume) {
  using Result = std::invoke_result_t<Work, std::uint64_t>;
  const std::uint64_t max_lead = std::uint64_t{64} * jobs;
  std::mutex mutex;
  std::condition_variable_any changed;
  std::map<std::uint64_t, std::future<Result>> started;
  std::uint64_t next = first;

  const auto serve = [&](const std::stop_token& stop) {
    std::unique_lock lock(mutex);
    while (changed.wait(lock, stop, [&] { return next < last && started.size() < max_lead; }) &&
           !stop.stop_requested()) {
      std::packaged_task<Result()> task([&work, position = next] { return work(position); });
      started.emplace(next++, task.get_future());
      lock.unlock();
      changed.notify_all();
      task();
      lock.lock();
    }
  };
  std::vector<std::jthread> workers;
  workers.reserve(jobs);
  for (unsigned job = 0; job < jobs; ++job) workers.emplace_back(serve);

  for (std::uint64_t position = first; position < last; ++position) {
    std::unique_lock lock(mutex);
    changed.wait(lock, [&] { return !started.empty(); });
    std::future<Result> result = std::move(started.extract(started.begin()).mapped());
    lock.unlock();
    changed.notify_all();
    if (!consume(result.get())) break;
  }
  for (std::jthread& worker : workers) worker.request_stop();
}

}  // namespace eglr
