#include "tests/support/shell.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <random>
#include <stdexcept>

#include "eglr/base/shell_word.hpp"
#include "eglr/text/files.hpp"

namespace eglr::test {

namespace fs = std::filesystem;

fs::path source_path(const std::string& relative) { return fs::path(EGLR_SOURCE_DIR) / relative; }

Shell::Shell()
    : scratch_(fs::temp_directory_path() / fmt::format("eglr-test-{:x}", std::random_device()())) {
  fs::create_directories(path(""));
  fs::create_directory_symlink(source_path("examples"), path("examples"));
}

Shell::~Shell() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

Finished Shell::run(const std::string& command) const {
  write("../script", command);
  const std::string line = fmt::format(
      "cd {} && PATH={}:\"$PATH\" EGLR_SOURCE={} bash -o pipefail ../script </dev/null >../out "
      "2>../err",
      shell_word(path("").string()), shell_word(EGLR_BIN_DIR), shell_word(EGLR_SOURCE_DIR));
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

std::string Shell::output(const std::string& command) const {
  const Finished finished = run(command);
  if (finished.status == 0) return finished.out;
  throw std::runtime_error(fmt::format("{}\nexited with {}:\n{}{}", command, finished.status,
                                       finished.out, finished.err));
}

fs::path Shell::path(const std::string& name) const { return scratch_ / "work" / name; }

void Shell::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Shell::read(const std::string& name) const { return read_bytes(path(name)); }

std::vector<std::string> Shell::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(path("")))
    names.push_back(entry.path().filename());
  std::erase(names, "examples");
  std::ranges::sort(names);
  return names;
}

}  // namespace eglr::test
