#include "eglr/text/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <fstream>
#include <optional>
#include <system_error>
#include <tuple>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/text/descriptor_buffer.hpp"

namespace eglr {

namespace {

namespace fs = std::filesystem;

std::error_code last_error() { return {errno != 0 ? errno : EIO, std::generic_category()}; }

[[noreturn]] void refuse_to_write(const fs::path& path, const std::error_code& error) {
  throw InputError(fmt::format("{}: cannot write: {}", printable(path.string()), error.message()));
}

void require_whole_name(const fs::path& path) {
  if (path.native().find('\0') != std::string::npos)
    throw InputError(fmt::format("the name {} holds a NUL character", quote(path.string())));
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

[[noreturn]] void refuse_folder(const fs::path& folder, const std::error_code& error) {
  throw InputError(
      fmt::format("{}: cannot write there: {}", printable(folder.string()), error.message()));
}

/// N, if the path is /dev/fd/N by any name of that folder.
std::optional<int> descriptor_named(const fs::path& path) {
  const std::string name = path.filename().string();
  int number = 0;
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (fault != std::errc() || end != name.data() + name.size()) return std::nullopt;
  std::error_code absent;
  return fs::equivalent(folder_of(path), "/dev/fd", absent) ? std::optional(number) : std::nullopt;
}

/// Renaming onto a link would replace the link, not the file that the user means. A descriptor is
/// not followed: its file may be a log that is open for appending.
fs::path behind_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int links = 0; !descriptor_named(path) && fs::is_symlink(path, error); ++links) {
    if (links == max_links) {
      refuse_to_write(path, std::make_error_code(std::errc::too_many_symbolic_link_levels));
    }
    path = folder_of(path) / fs::read_symlink(path, error);
  }
  return path;
}

/// Owns a descriptor. Every failure is an InputError that names the user's path.
class OpenFile {
 public:
  OpenFile(int descriptor, const fs::path& shown) : descriptor_(descriptor), shown_(&shown) {
    require(descriptor >= 0);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile(OpenFile&&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  OpenFile& operator=(OpenFile&&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  void fill(const Writer& write, bool will_be_synced = false) const {
    DescriptorBuffer buffer(descriptor_, will_be_synced);
    std::ostream out(&buffer);
    write(out);
    if (const std::error_code error = buffer.finish()) refuse_to_write(*shown_, error);
    if (!out) refuse_to_write(*shown_, std::make_error_code(std::errc::io_error));
  }

  /// Fills a draft in private, and gives it the access of the file that it will replace.
  void fill_draft(const Writer& write, std::optional<struct stat> access) const {
    // A new file has just been given what the umask allows.
    if (!access) require(fstat(descriptor_, &access.emplace()) == 0);
    // Owners and modes are set where the file system and the user's rights allow.
    fchmod(descriptor_, S_IRUSR | S_IWUSR);
    fill(write, true);
    if (fchown(descriptor_, access->st_uid, access->st_gid) != 0) {
      std::ignore = fchown(descriptor_, static_cast<uid_t>(-1), access->st_gid);
    }
    fchmod(descriptor_, access->st_mode & static_cast<mode_t>(fs::perms::mask));
    if (const std::error_code error = sync_to_disk(descriptor_)) refuse_to_write(*shown_, error);
  }

  /// Some file systems report a failed write only here.
  void close() { require(::close(std::exchange(descriptor_, -1)) == 0); }

 private:
  void require(bool succeeded) const {
    if (!succeeded) refuse_to_write(*shown_, last_error());
  }

  int descriptor_;
  const fs::path* shown_;
};

}  // namespace

std::ifstream open_input(const fs::path& path) {
  require_whole_name(path);
  errno = 0;
  return std::ifstream(path, std::ios::binary);
}

std::string read_block(std::istream& in) {
  if (in.eof()) return {};
  if (in) errno = 0;
  std::string block(std::size_t{1} << 16, '\0');
  in.read(block.data(), std::ssize(block));
  // libc++ takes a failed read for the end of the file.
  const bool has_ended = in.eof() && errno != EISDIR && errno != EIO && errno != EBADF;
  if (!in && !has_ended) throw InputError("cannot read: " + last_error().message());
  block.resize(static_cast<std::size_t>(in.gcount()));
  return block;
}

std::string read_bytes(std::istream& in) {
  std::string bytes;
  while (!in.eof()) bytes += read_block(in);
  return bytes;
}

std::string read_bytes(const fs::path& path) {
  std::ifstream in = open_input(path);
  return read_bytes(in);
}

void require_writable(const fs::path& path) {
  require_whole_name(path);
  const fs::path target = behind_links(path);
  if (const auto descriptor = descriptor_named(target)) {
    const int flags = fcntl(*descriptor, F_GETFL);
    if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) return;
    refuse_to_write(path, std::make_error_code(std::errc::bad_file_descriptor));
  }
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) {
    refuse_to_write(path, std::make_error_code(std::errc::is_a_directory));
  }
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) refuse_to_write(path, last_error());
  if (fs::is_other(status)) return;
  const fs::path folder = folder_of(target) / ".";
  if (access(folder.c_str(), W_OK) != 0) refuse_to_write(path, last_error());
}

void require_writable_folder(const fs::path& folder) {
  require_whole_name(folder);
  if (folder.empty()) throw InputError("a folder's name cannot be empty");
  std::error_code error;
  fs::path present = fs::absolute(folder, error);
  while (!fs::exists(fs::symlink_status(present, error)) && present.has_relative_path()) {
    present = present.parent_path();
  }
  if (access((present / ".").c_str(), W_OK) != 0) refuse_folder(folder, last_error());
}

void make_folder(const fs::path& folder) {
  require_whole_name(folder);
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) refuse_folder(folder, error);
}

void OutputFiles::add(const fs::path& path, const Writer& write) {
  require_writable(path);
  const fs::path target = behind_links(path);
  const std::optional<int> descriptor = descriptor_named(target);
  std::optional<struct stat> old(std::in_place);
  if (stat(path.c_str(), &*old) != 0) old.reset();

  if (descriptor || (old && !S_ISREG(old->st_mode))) {
    OpenFile file(descriptor ? fcntl(*descriptor, F_DUPFD_CLOEXEC, 0)
                             : open(path.c_str(), O_WRONLY | O_CLOEXEC),
                  path);
    file.fill(write);
    file.close();
    return;
  }
  OpenFile draft(drafts_.open(target, static_cast<fs::perms>(old ? 0600 : 0666)), path);
  draft.fill_draft(write, old);
  draft.close();
}

void OutputFiles::commit() {
  std::error_code error;
  const fs::path stuck = drafts_.replace_targets(error);
  if (error) refuse_to_write(stuck, error);
}

void write_file(const fs::path& path, const Writer& write) {
  OutputFiles files;
  files.add(path, write);
  files.commit();
}

}  // namespace eglr
