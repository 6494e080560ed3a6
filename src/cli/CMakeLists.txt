find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(eglr_commands OBJECT ${sources})
target_include_directories(eglr_commands PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(eglr_commands PUBLIC eglr_formats fmt::fmt PRIVATE CLI11::CLI11)
target_compile_options(eglr_commands PUBLIC ${EGLR_LIGHT_OPTIMISATION})
eglr_reuse_headers(eglr_commands eglr_headers)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS EGLR_VERSION="${PROJECT_VERSION}")

# What scripts/run builds for a first mesh. It is not installed.
add_executable(eglr-basic basic/no_further_commands.cpp)
target_link_libraries(eglr-basic PRIVATE eglr_commands)

file(GLOB sources CONFIGURE_DEPENDS further/*.cpp)
if(NOT EGLR_BUILD_PAGE)
  list(FILTER sources EXCLUDE REGEX "/(explore|page_server)\\.cpp$")
endif()
add_executable(eglr_cli ${sources})
set_target_properties(eglr_cli PROPERTIES OUTPUT_NAME eglr)
target_link_libraries(eglr_cli PRIVATE eglr_commands eglr::analysis)
eglr_reuse_headers(eglr_cli eglr_headers)

if(EGLR_BUILD_PAGE)
  # The flags must be those that the library was compiled with, and only its .pc file has them.
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
  target_link_libraries(eglr_cli PRIVATE eglr_explorer PkgConfig::httplib)
  target_compile_definitions(eglr_cli PRIVATE EGLR_HAS_PAGE)
  file(GLOB page CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/page/* ${PROJECT_SOURCE_DIR}/examples/*.json)
  list(FILTER page EXCLUDE REGEX "/\\.[^/]*$")
  eglr_embed(eglr_cli ${page})
endif()
