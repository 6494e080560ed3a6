find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eglr_cli ${sources})
set_target_properties(eglr_cli PROPERTIES OUTPUT_NAME eglr)
target_link_libraries(eglr_cli PRIVATE eglr::analysis CLI11::CLI11 fmt::fmt)
target_compile_options(eglr_cli PRIVATE ${EGLR_LIGHT_OPTIMISATION})
eglr_reuse_headers(eglr_cli eglr_headers)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS EGLR_VERSION="${PROJECT_VERSION}")
