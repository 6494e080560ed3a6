# What the library is built from.

# Only CMake's own module finds a Boost that is just headers.
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 OLD)
endif()
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
find_library(EGLR_GMP_LIBRARY gmp REQUIRED)

# Some packages of utf8cpp have no CMake config, and the others give its target three different names.
find_path(EGLR_UTF8_INCLUDE_DIR utf8/checked.h PATH_SUFFIXES utf8cpp REQUIRED)
add_library(eglr::utf8 INTERFACE IMPORTED)
target_include_directories(eglr::utf8 INTERFACE ${EGLR_UTF8_INCLUDE_DIR})

if(EGLR_BUILD_ANALYSIS)
  # Eigen 5 turns down a request for 3.4, and Eigen 3.4.0 a request for a range.
  find_package(Eigen3 REQUIRED NO_MODULE)
  if(Eigen3_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "eglr needs Eigen 3.4 or later, but ${Eigen3_DIR} has ${Eigen3_VERSION}.")
  endif()
endif()
