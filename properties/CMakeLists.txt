find_package(rapidcheck REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(properties ${sources})
target_link_libraries(properties PRIVATE eglr_test_support rapidcheck ${EGLR_GMP_LIBRARY})
eglr_reuse_headers(properties eglr_test_headers)

# One CTest test a file: Catch2's -# tags each case with its file's name.
file(GLOB groups RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *_property.cpp)
list(TRANSFORM groups REPLACE "_property.cpp$" "")
foreach(group IN LISTS groups)
  add_test(NAME properties.${group} COMMAND properties -w NoTests "-#" "[#${group}_property]")
  set_tests_properties(properties.${group} PROPERTIES LABELS properties)
endforeach()
