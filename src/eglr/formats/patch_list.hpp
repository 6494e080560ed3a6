#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "eglr/files.hpp"

namespace eglr {

/// Is told of each object of a file in turn, and keeps the surfaces that were asked for.
class PatchList {
 public:
  /// Unless it `takes_all`, a file of several needs a choice.
  PatchList(const Limits& limits, const Reading& reading, bool takes_all = false);

  /// Whether the next surface is to be built and added. If not, it is passed.
  [[nodiscard]] bool wants_next() const;
  /// Whether the rest of the file does not matter.
  [[nodiscard]] bool is_complete() const { return reading_.patch == count_; }

  /// Throws LimitError if the next surface's boxes would be too many.
  void require_room_for(const Mesh& mesh);
  void add(Contents patch);
  void pass() { ++count_; }
  /// For an object that is no surface of ours, such as "a volume".
  void leave_out(std::size_t line, const std::string& what);

  /// Throws InputError if the file lacks what was asked for.
  [[nodiscard]] std::vector<Contents> all() &&;
  [[nodiscard]] Contents one() && { return std::move(std::move(*this).all().front()); }

 private:
  Limits limits_;
  Reading reading_;
  bool takes_all_;
  std::size_t count_ = 0;
  std::size_t boxes_ = 0;
  std::vector<Contents> patches_;
  /// What was left out: each kind with its first line and its number.
  struct Other {
    std::string what;
    std::size_t line = 0;
    std::size_t count = 0;
  };
  std::vector<Other> others_;
};

}  // namespace eglr
