#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>

#include "eglr/io/contents.hpp"

namespace eglr {

/// Reads the bytes of a JSON, .lr or .g2 file, telling its encoding and format from the content.
/// Throws InputError with the place and the cause.
Contents parse_contents(std::string bytes, const Limits& limits = {});

/// The same for a stream, which is read block by block: its text is never held whole.
Contents parse_contents(std::istream& in, const Limits& limits = {});

/// The same for a file; errors begin with its name.
Contents read_contents(const std::filesystem::path& path, const Limits& limits = {});

/// Only the document. With nowhere to report a contradiction, these refuse a file that has one.
Document parse_document(std::string bytes, const Limits& limits = {});
Document read_document(const std::filesystem::path& path, const Limits& limits = {});

}  // namespace eglr
