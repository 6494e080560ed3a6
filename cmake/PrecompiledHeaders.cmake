# Headers of other libraries, parsed once for all targets that reuse them.

# A target whose only product is the precompiled form of these headers.
function(eglr_precompile name)
  cmake_parse_arguments(PARSE_ARGV 1 set "" "" "HEADERS;LIBRARIES;OPTIONS")
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
  add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(${name} PRIVATE fmt::fmt ${set_LIBRARIES})
  target_compile_options(${name} PRIVATE ${set_OPTIONS})
  list(TRANSFORM set_HEADERS REPLACE "(.+)" "<\\1>")
  target_precompile_headers(${name} PRIVATE ${set_HEADERS})
endfunction()

function(eglr_reuse_headers target provider)
  if(EGLR_PRECOMPILED_HEADERS)
    # The flags must be those of the provider, in a program too.
    target_compile_options(${target} PRIVATE -fPIC)
    target_precompile_headers(${target} REUSE_FROM ${provider})
  endif()
endfunction()

set(EGLR_COMMON_HEADERS
    algorithm array chrono filesystem fstream functional future map memory numeric optional random
    ranges set span sstream string unordered_map variant vector fmt/format.h fmt/ranges.h)
if(EGLR_PRECOMPILED_HEADERS)
  eglr_precompile(eglr_headers HEADERS ${EGLR_COMMON_HEADERS})
endif()
