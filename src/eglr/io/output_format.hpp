#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <optional>

#include "eglr/io/contents.hpp"
#include "eglr/io/picture.hpp"
#include "eglr/verify/check.hpp"

namespace eglr {

/// Spelt as the files' extensions.
enum class OutputFormat : std::uint8_t { json, svg, lr, g2, tikz, tex, vtu };

template <>
struct Spelling<OutputFormat> {
  static constexpr std::string_view kind = "extension";
  static constexpr std::array<std::string_view, 7> names{".json", ".svg", ".lr", ".g2",
                                                         ".tikz", ".tex", ".vtu"};
};

/// A file's extension, with its dot, in lower case.
std::string extension_of(const std::filesystem::path& path);

/// The format that an extension names, in either case. Throws InputError, naming the file.
OutputFormat output_format_of(const std::filesystem::path& path);

bool is_picture(OutputFormat format);

/// Throws InputError if the format is not one for pictures.
void write_picture(std::ostream& out, OutputFormat format, const Picture& picture);

/// Pictures show the failures in `report`. The warnings say what other programs will get wrong.
Warnings write_space(std::ostream& out, OutputFormat format, const Space& space,
                     const Report& report = {}, const std::optional<ControlPoints>& control = {});

/// Writes a file whole or not at all, in the format that its extension names.
Warnings save(const std::filesystem::path& path, const Space& space, const Report& report = {},
              const std::optional<ControlPoints>& control = {});
void save(const std::filesystem::path& path, const Picture& picture);

}  // namespace eglr
