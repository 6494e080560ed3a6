# It is also loaded into programs that have no sanitizer's runtime.
add_library(faulty_disk MODULE faulty_disk.cpp)
target_compile_options(faulty_disk PRIVATE -fno-sanitize=all)
target_link_options(faulty_disk PRIVATE -fno-sanitize=all)

add_executable(test_outputs faults_test.cpp messages_test.cpp)
# A sanitizer reserves terabytes of address space, so it cannot start under a limit on that.
if(NOT CMAKE_CXX_FLAGS_DEBUG MATCHES "sanitize")
  target_sources(test_outputs PRIVATE scarce_test.cpp)
endif()
target_link_libraries(test_outputs PRIVATE eglr_test_support)
eglr_reuse_headers(test_outputs eglr_test_headers)
target_compile_definitions(test_outputs PRIVATE EGLR_FAULTY_DISK="$<TARGET_FILE:faulty_disk>")
add_dependencies(test_outputs faulty_disk)
add_test(NAME outputs COMMAND test_outputs)
set_tests_properties(outputs PROPERTIES LABELS examples)
