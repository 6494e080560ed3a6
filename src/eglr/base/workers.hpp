#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <future>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "eglr/base/large_vector.hpp"
#include "eglr/basics.hpp"

namespace eglr {

/// A position in one of the checker's lists.
using Index = std::uint32_t;

/// Loops that threads share. Each gives just what the plain loop would. Copies draw on the same
/// stock of threads, so work that runs side by side never uses more than was allowed.
class Workers {
 public:
  explicit Workers(Threads threads);

  /// Whether a loop of this length is worth more than one thread.
  [[nodiscard]] bool share(std::size_t count) const { return threads_ > 1 && count > block; }

  /// Calls `work(begin, end)` on blocks that cover 0 to `count`, starting them in order.
  void for_each_block(std::size_t count, const std::function<void(Index, Index)>& work) const;

  template <class Work>
  void for_each(std::size_t count, const Work& work) const {
    for_each_block(count, [&](Index begin, Index end) {
      for (Index index = begin; index < end; ++index) work(index);
    });
  }

  /// The lowest index that passes `test`. If there is none, every index has been tested.
  template <class Test>
  [[nodiscard]] std::optional<Index> find_first(std::size_t count, const Test& test) const {
    return first_in_blocks(count, [&](Index begin, Index end) {
      while (begin < end && !test(begin)) ++begin;
      return begin;
    });
  }

  /// What `work(begin, end, items)` appends for each block, in the order of the blocks.
  template <class Item, class Work>
  [[nodiscard]] std::vector<std::vector<Item>> gather(std::size_t count, const Work& work) const {
    std::vector<std::vector<Item>> parts((count + block - 1) / block);
    for_each_block(count, [&](Index begin, Index end) { work(begin, end, parts[begin / block]); });
    return parts;
  }

  /// Equivalent items end up in any order.
  template <class Iterator, class Less>
  void sort(Iterator begin, Iterator end, const Less& less) const {
    if (!share(static_cast<std::size_t>(end - begin)) || *spare_ == 0)
      return std::sort(begin, end, less);
    const Iterator middle = begin + ((end - begin) / 2);
    std::nth_element(begin, middle, end, less);
    split([&](const Workers& some) { some.sort(begin, middle, less); },
          [&](const Workers& others) { others.sort(middle, end, less); });
  }

  /// Spare threads do `work` for the positions from `first` up to `last`, only a bounded way ahead.
  /// This thread calls what it returns, in order, until one such call gives false. What `work`
  /// throws is thrown here, in its turn.
  using Sequel = std::function<bool()>;
  void in_order(std::uint64_t first, std::uint64_t last,
                const std::function<Sequel(std::uint64_t)>& work) const;

  /// Starts the job if a thread is free; otherwise the future is not valid.
  [[nodiscard]] std::future<void> on_spare_thread(std::function<void()> job) const;

  /// Runs two jobs, side by side if a thread is free.
  using Job = std::function<void(const Workers&)>;
  void split(const Job& first, const Job& second) const;

 private:
  static constexpr std::size_t block = 4096;

  /// `search` returns the first index that passes in its block, or the block's end.
  [[nodiscard]] std::optional<Index> first_in_blocks(
      std::size_t count, const std::function<Index(Index, Index)>& search) const;

  unsigned threads_;
  std::shared_ptr<std::atomic<unsigned>> spare_;
};

/// Workers::in_order on `jobs` threads, with `consume` as the sequel of each result.
template <class Work, class Consume>
void work_in_order(std::uint64_t first, std::uint64_t last, unsigned jobs, const Work& work,
                   const Consume& consume) {
  Workers(Threads{jobs + 1}).in_order(first, last, [&](std::uint64_t position) {
    const auto result = std::make_shared<decltype(work(position))>(work(position));
    return [&consume, result] { return consume(std::move(*result)); };
  });
}

}  // namespace eglr
