file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(test_conformance ${sources})
target_link_libraries(test_conformance PRIVATE eglr_test_support)
eglr_reuse_headers(test_conformance eglr_test_headers)
add_test(NAME conformance COMMAND test_conformance)

add_test(NAME schemas COMMAND ${EGLR_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/schemas_test.py)
add_test(NAME python_client COMMAND ${EGLR_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/client_test.py)
set_tests_properties(schemas python_client PROPERTIES
  ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
set_tests_properties(conformance schemas python_client PROPERTIES LABELS examples)
