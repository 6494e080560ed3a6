#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace eglr::test {

/// A path in the checkout.
std::filesystem::path source_path(const std::string& relative);

/// Commands that limit the size of any file written after them. The counters of a coverage build go
/// elsewhere, as a cut file of those would spoil all later runs.
inline std::string limit_on_files(int kilobytes) {
  return "export GCOV_PREFIX=../counters; ulimit -f " + std::to_string(kilobytes) + ';';
}

struct Finished {
  int status = 0;
  std::string out;
  std::string err;
};

/// A scratch folder in which commands run as a user would type them: the `eglr` under test is
/// first on the PATH, `examples/` is at hand, and $EGLR_SOURCE is the checkout.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell(Shell&&) = delete;
  Shell& operator=(const Shell&) = delete;
  Shell& operator=(Shell&&) = delete;
  ~Shell();

  // NOLINTNEXTLINE(modernize-use-nodiscard): some commands are run for their files alone
  Finished run(const std::string& command) const;
  /// The standard output of a command that must succeed.
  // NOLINTNEXTLINE(modernize-use-nodiscard): as above
  std::string output(const std::string& command) const;

  [[nodiscard]] std::filesystem::path path(const std::string& name) const;
  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  /// The sorted names of what the commands left in the folder.
  [[nodiscard]] std::vector<std::string> files() const;

 private:
  std::filesystem::path scratch_;
};

}  // namespace eglr::test
