#pragma once

#include <streambuf>

#include "eglr/text/descriptor_buffer.hpp"

namespace eglr::cli {

/// While this lives, no failure of std::cout goes unnoticed, and no file that is opened takes the
/// number of a standard stream that was closed.
class StandardStreams {
 public:
  StandardStreams();
  StandardStreams(const StandardStreams&) = delete;
  StandardStreams(StandardStreams&&) = delete;
  StandardStreams& operator=(const StandardStreams&) = delete;
  StandardStreams& operator=(StandardStreams&&) = delete;
  ~StandardStreams();

  /// Throws InputError unless all that was printed has been written.
  void finish();

 private:
  DescriptorBuffer output_;
  std::streambuf* earlier_;
};

}  // namespace eglr::cli
