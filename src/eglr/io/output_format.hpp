#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>

#include "eglr/lr/space.hpp"
#include "eglr/verify/check.hpp"

namespace eglr {

/// Spelt as the files' extensions.
enum class OutputFormat : std::uint8_t { json, svg };

template <>
struct Spelling<OutputFormat> {
  static constexpr std::string_view kind = "extension";
  static constexpr std::array<std::string_view, 2> names{".json", ".svg"};
};

/// The format that an extension names, in either case. Throws InputError, naming the file.
OutputFormat output_format_of(const std::filesystem::path& path);

bool is_picture(OutputFormat format);

/// Pictures show the failures in `report`.
void write_space(std::ostream& out, OutputFormat format, const Space& space,
                 const Report& report = {});

/// Writes a file whole or not at all, in the format that its extension names.
void save(const std::filesystem::path& path, const Space& space, const Report& report = {});

}  // namespace eglr
