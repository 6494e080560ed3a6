# Debian's packages are for its own Python, which another on the PATH may hide.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS module/*.cpp)
add_library(eglr_python MODULE ${sources})
set_target_properties(eglr_python PROPERTIES PREFIX "" OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden)
target_include_directories(eglr_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(eglr_python PRIVATE eglr::analysis fmt::fmt pybind11::module)
target_compile_options(eglr_python PRIVATE ${EGLR_LIGHT_OPTIMISATION})

if(EGLR_BUILD_TESTS)
  add_test(NAME python COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/run.sh $<TARGET_FILE:eglr_python>)
  set_tests_properties(python PROPERTIES LABELS python)
endif()
