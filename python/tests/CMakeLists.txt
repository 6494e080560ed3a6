add_executable(eglr_library_probe library_probe.cpp)
target_link_libraries(eglr_library_probe PRIVATE eglr::eglr)
target_compile_options(eglr_library_probe PRIVATE -O0)

# The tests find the command on the PATH.
add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.sh $<TARGET_FILE:eglr_python>
                             ${Python_EXECUTABLE})
set_tests_properties(python PROPERTIES
  LABELS python ENVIRONMENT EGLR_LIBRARY_PROBE=$<TARGET_FILE:eglr_library_probe>
  ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
