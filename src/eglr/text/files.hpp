#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

namespace eglr {

/// A failure to open is reported by the first read.
std::ifstream open_input(const std::filesystem::path& path);

/// The next 64 kB or so, and nothing at the end. Throws InputError with the system's reason.
std::string read_block(std::istream& in);

/// All the bytes of a stream or file. Throws InputError with the system's reason.
std::string read_bytes(std::istream& in);
std::string read_bytes(const std::filesystem::path& path);

/// Throws InputError if a file plainly cannot be written there: worth asking before long work.
void require_writable(const std::filesystem::path& path);

using Writer = std::function<void(std::ostream&)>;

/// Files that are written whole or not at all. Each is written beside its place under another
/// name, and takes its own at commit(). Devices and pipes are written directly.
class OutputFiles {
 public:
  OutputFiles() = default;
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles(OutputFiles&&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;
  OutputFiles& operator=(OutputFiles&&) = delete;
  /// Removes what was not committed.
  ~OutputFiles();

  /// Throws InputError, naming the file, if it cannot be written.
  void add(const std::filesystem::path& path, const Writer& write);
  void commit();

 private:
  struct Draft {
    std::filesystem::path temporary;
    std::filesystem::path target;
  };
  std::vector<Draft> drafts_;
};

/// Writes one file whole or not at all.
void write_file(const std::filesystem::path& path, const Writer& write);

}  // namespace eglr
