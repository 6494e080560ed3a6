#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>

#include "eglr/text/atomic_files.hpp"

namespace eglr {

// Each function here throws InputError for a name with a NUL, at which the system would cut it.

/// A failure to open is reported by the first read.
std::ifstream open_input(const std::filesystem::path& path);

/// The next 64 kB or so, and nothing at the end. Throws InputError with the system's reason.
std::string read_block(std::istream& in);

/// All the bytes of a stream or file. Throws InputError with the system's reason.
std::string read_bytes(std::istream& in);
std::string read_bytes(const std::filesystem::path& path);

/// Throws InputError if a file plainly cannot be written there: worth asking before long work.
void require_writable(const std::filesystem::path& path);

/// Throws InputError unless files could be written in `folder`, once it is made. Makes nothing.
void require_writable_folder(const std::filesystem::path& folder);

/// Makes `folder` with its parents. Throws InputError.
void make_folder(const std::filesystem::path& folder);

using Writer = std::function<void(std::ostream&)>;

/// Files that are written whole or not at all. Each is a draft beside its place, private until it
/// is whole and then synced, and takes its own name at commit(). What is not committed is removed.
/// Devices, pipes and open descriptors such as /dev/stdout are written directly.
class OutputFiles {
 public:
  /// Throws InputError, naming the file, if it cannot be written.
  void add(const std::filesystem::path& path, const Writer& write);
  void commit();
  /// Removes the drafts now, also one that another thread is adding.
  void abandon() { drafts_.discard(); }

 private:
  AtomicFiles drafts_;
};

/// Writes one file whole or not at all.
void write_file(const std::filesystem::path& path, const Writer& write);

}  // namespace eglr
