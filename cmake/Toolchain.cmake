# Where the libraries come from, and whether compilations are cached. Only for a build of eglr itself:
# a project that includes it makes these choices.

# A compiler from conda has a C library of its own, which the system's headers and libraries do not fit.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_prefix)
cmake_path(GET compiler_prefix PARENT_PATH compiler_prefix)
if(IS_DIRECTORY "${compiler_prefix}/conda-meta")
  list(APPEND CMAKE_PREFIX_PATH "${compiler_prefix}")
  list(APPEND CMAKE_IGNORE_PREFIX_PATH / /usr /usr/local)
endif()

if(DEFINED ENV{CONDA_PREFIX} AND EXISTS "$ENV{CONDA_PREFIX}/bin/c++")
  file(REAL_PATH "$ENV{CONDA_PREFIX}" active_prefix)
  file(REAL_PATH "${compiler_prefix}" compiler_prefix)
  if(NOT compiler_prefix STREQUAL active_prefix)
    message(WARNING "This build folder uses ${CMAKE_CXX_COMPILER}, not the compiler of the active "
                    "conda environment. To change that, configure again with --fresh.")
  endif()
endif()

if(NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  find_program(EGLR_CCACHE ccache)
  if(EGLR_CCACHE)
    # Without these settings, ccache passes over every file that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${EGLR_CCACHE})
    add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
  endif()
endif()
