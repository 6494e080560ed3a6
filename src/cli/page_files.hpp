#pragma once

#include <span>
#include <string_view>

namespace eglr::cli {

struct PageFile {
  std::string_view name;
  std::string_view text;
};

/// The files of src/page/ and the JSON files of examples/, which cmake/Embed.cmake builds in.
std::span<const PageFile> page_files();

}  // namespace eglr::cli
