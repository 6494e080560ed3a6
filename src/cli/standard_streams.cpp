#include "cli/standard_streams.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <iostream>

#include "eglr/basics.hpp"

namespace eglr::cli {

StandardStreams::StandardStreams() : output_(STDOUT_FILENO), earlier_(std::cout.rdbuf(&output_)) {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) >= 0) continue;
    // Opened the wrong way round, it takes the lowest free number and still fails when used.
    open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

StandardStreams::~StandardStreams() {
  output_.pubsync();
  std::cout.rdbuf(earlier_);
}

void StandardStreams::finish() {
  std::error_code error = output_.finish();
  if (!error && std::cout.bad()) error = std::make_error_code(std::errc::io_error);
  if (error) throw InputError("cannot write to standard output: " + error.message());
}

}  // namespace eglr::cli
