add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow
                    -Wold-style-cast -Wnon-virtual-dtor)
# GCC 12 sees an impossible overlap in std::string's operator+, and unset members in the clean-up
# of nested aggregates.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
# Later ones see an index past the last axis, and take what a JsonValue refers to for a part of it.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  add_compile_options(-Wno-array-bounds -Wno-dangling-reference -Wno-dangling-pointer)
endif()
# In a batch, GCC takes each source file for a header.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND EGLR_UNITY_BUILD)
  add_compile_options(-Wno-subobject-linkage)
endif()
set(CMAKE_COMPILE_WARNING_AS_ERROR ${EGLR_WARNINGS_AS_ERRORS})
