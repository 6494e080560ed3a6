# Read by find_package(eglr). Defines the target eglr::eglr.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)

find_library(EGLR_GMP_LIBRARY gmp)
if(NOT EGLR_GMP_LIBRARY)
  set(eglr_FOUND FALSE)
  set(eglr_NOT_FOUND_MESSAGE "eglr needs GMP (on Debian, libgmp-dev)")
  return()
endif()
if(NOT TARGET eglr::gmp)
  add_library(eglr::gmp UNKNOWN IMPORTED)
  set_target_properties(eglr::gmp PROPERTIES IMPORTED_LOCATION "${EGLR_GMP_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/eglrTargets.cmake")
