# eglr_embed(TARGET FILE...): defines page_files() of src/cli/page_files.hpp, with the text
# of these files under their names. It runs when CMake does, and again when one of them changes.
function(eglr_embed target)
  set(rows "")
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    file(READ ${file} text)
    string(APPEND rows "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "cli/page_files.hpp"
std::span<const eglr::cli::PageFile> eglr::cli::page_files() {
  static constexpr PageFile files[] = {@rows@};
  return files;
}
]])
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
