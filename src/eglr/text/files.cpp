#include "eglr/text/files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#include "eglr/basics.hpp"

namespace eglr {

namespace {

namespace fs = std::filesystem;

std::error_code last_error() { return {errno != 0 ? errno : EIO, std::generic_category()}; }

[[noreturn]] void refuse_to_write(const fs::path& path, const std::error_code& error) {
  throw InputError(fmt::format("{}: cannot write: {}", printable(path.string()), error.message()));
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// Renaming onto a link would replace the link, not the file that the user means.
fs::path behind_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int links = 0; fs::is_symlink(path, error); ++links) {
    if (links == max_links) {
      refuse_to_write(path, std::make_error_code(std::errc::too_many_symbolic_link_levels));
    }
    path = folder_of(path) / fs::read_symlink(path, error);
  }
  return path;
}

void write_through(const fs::path& path, const fs::path& shown, const Writer& write) {
  errno = 0;
  std::ofstream out(path, std::ios::binary);
  if (out) write(out);
  out.close();
  if (!out) refuse_to_write(shown, last_error());
}

}  // namespace

std::ifstream open_input(const fs::path& path) {
  errno = 0;
  return std::ifstream(path, std::ios::binary);
}

std::string read_block(std::istream& in) {
  std::string block(std::size_t{1} << 16, '\0');
  in.read(block.data(), std::ssize(block));
  if (!in && !in.eof()) throw InputError("cannot read: " + last_error().message());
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
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) {
    refuse_to_write(path, std::make_error_code(std::errc::is_a_directory));
  }
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) refuse_to_write(path, last_error());
  if (fs::is_other(status)) return;
  const fs::path folder = folder_of(behind_links(path)) / ".";
  if (access(folder.c_str(), W_OK) != 0) refuse_to_write(path, last_error());
}

OutputFiles::~OutputFiles() {
  std::error_code ignored;
  for (const Draft& draft : drafts_) fs::remove(draft.temporary, ignored);
}

void OutputFiles::add(const fs::path& path, const Writer& write) {
  require_writable(path);
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_other(status)) {
    write_through(path, path, write);
    return;
  }
  const fs::path target = behind_links(path);
  std::random_device random;
  const fs::path temporary =
      folder_of(target) / fmt::format(".eglr-{:08x}{:08x}", random(), random());
  drafts_.push_back({temporary, target});
  write_through(temporary, path, write);
  if (fs::exists(status)) fs::permissions(temporary, status.permissions(), error);
}

void OutputFiles::commit() {
  for (const Draft& draft : drafts_) {
    std::error_code error;
    fs::rename(draft.temporary, draft.target, error);
    if (error) refuse_to_write(draft.target, error);
  }
  drafts_.clear();
}

void write_file(const fs::path& path, const Writer& write) {
  OutputFiles files;
  files.add(path, write);
  files.commit();
}

}  // namespace eglr
