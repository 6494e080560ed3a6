# The first release's program is built by the package test, against the installed headers.
foreach(release IN ITEMS first second)
  add_test(NAME release.${release} COMMAND ${EGLR_SYSTEM_PYTHON}
           ${CMAKE_CURRENT_SOURCE_DIR}/commands_test.py ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  set_tests_properties(release.${release} PROPERTIES
    LABELS examples ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()

add_executable(released_program second/names.cpp second/program.cpp)
target_link_libraries(released_program PRIVATE eglr::analysis)
target_compile_options(released_program PRIVATE -O0)
target_compile_definitions(released_program PRIVATE
  RELEASE_FILES="${CMAKE_CURRENT_SOURCE_DIR}/second/files")
add_test(NAME release.program COMMAND sh -c "\"$0\" | diff -u \"$1\" -"
         $<TARGET_FILE:released_program> ${CMAKE_CURRENT_SOURCE_DIR}/second/program.txt)
set_tests_properties(release.program PROPERTIES LABELS examples)
