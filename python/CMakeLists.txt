# Debian's packages are for its own Python, which another on the PATH may hide.
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS module/*.cpp)
add_library(eglr_python MODULE ${sources})
set_target_properties(eglr_python PROPERTIES PREFIX "" OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden)
target_include_directories(eglr_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(eglr_python PRIVATE eglr::analysis fmt::fmt pybind11::module)

if(EGLR_BUILD_TESTS)
  add_subdirectory(tests)
elseif(PROJECT_IS_TOP_LEVEL)
  # scripts/test-conda runs these tests without the others, and asks for their program by name.
  add_subdirectory(tests EXCLUDE_FROM_ALL)
endif()
