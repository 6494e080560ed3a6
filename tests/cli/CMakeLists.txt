# It is also loaded into programs that have no sanitizer's runtime.
add_library(faulty_disk MODULE faulty_disk.cpp)
target_compile_options(faulty_disk PRIVATE -fno-sanitize=all)
target_link_options(faulty_disk PRIVATE -fno-sanitize=all)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
# A sanitizer reserves terabytes of address space, so it cannot start under a limit on that.
if(CMAKE_CXX_FLAGS_DEBUG MATCHES "sanitize")
  list(FILTER sources EXCLUDE REGEX "/scarce_test")
endif()
add_executable(test_cli ${sources})
target_link_libraries(test_cli PRIVATE eglr_test_support)
eglr_reuse_headers(test_cli eglr_test_headers)
target_compile_definitions(test_cli PRIVATE EGLR_FAULTY_DISK="$<TARGET_FILE:faulty_disk>")
add_dependencies(test_cli faulty_disk)
add_test(NAME cli COMMAND test_cli)
set_tests_properties(cli PROPERTIES LABELS examples)
