add_test(NAME release COMMAND ${EGLR_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/commands_test.py)
set_tests_properties(release PROPERTIES
  LABELS examples ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
