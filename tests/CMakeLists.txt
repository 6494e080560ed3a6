find_package(Catch2 REQUIRED)
# Debian's packages are for its own Python, which another on the PATH may hide.
find_program(EGLR_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)

# Tests spend their time in the library, so optimising them would only slow the build.
if(Catch2_VERSION VERSION_LESS 3)
  add_library(eglr_catch_main STATIC support/catch_main.cpp)
  target_compile_options(eglr_catch_main PRIVATE -O0)
  target_link_libraries(eglr_catch_main PUBLIC Catch2::Catch2)
else()
  add_library(eglr_catch_main INTERFACE)
  target_include_directories(eglr_catch_main BEFORE INTERFACE support/catch2_v3)
  target_link_libraries(eglr_catch_main INTERFACE Catch2::Catch2WithMain)
endif()

if(EGLR_PRECOMPILED_HEADERS AND Catch2_VERSION VERSION_LESS 3)
  eglr_precompile(eglr_test_headers HEADERS ${EGLR_COMMON_HEADERS} catch2/catch.hpp nlohmann/json.hpp
                  LIBRARIES Catch2::Catch2 nlohmann_json::nlohmann_json OPTIONS -O0)
elseif(EGLR_PRECOMPILED_HEADERS)
  eglr_precompile(eglr_test_headers HEADERS ${EGLR_COMMON_HEADERS} OPTIONS -O0)
endif()

add_library(eglr_test_support STATIC support/meshes.cpp support/oracles.cpp support/shell.cpp
                                     support/volumes.cpp)
target_compile_options(eglr_test_support PUBLIC -O0)
target_include_directories(eglr_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(eglr_test_support PRIVATE
  EGLR_SOURCE_DIR="${PROJECT_SOURCE_DIR}" EGLR_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
target_link_libraries(eglr_test_support
  PUBLIC eglr::eglr eglr_catch_main fmt::fmt nlohmann_json::nlohmann_json)

# Each folder with *_test.cpp files is one program, test_FOLDER, and one CTest test.
# A folder with a CMakeLists.txt looks after itself.
file(GLOB folders LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  elseif(sources)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE eglr_test_support)
    eglr_reuse_headers(test_${folder} eglr_test_headers)
    add_test(NAME ${folder} COMMAND test_${folder})
    set_tests_properties(${folder} PROPERTIES LABELS examples)
  endif()
endforeach()

target_link_libraries(test_analysis PRIVATE eglr::analysis)
target_link_libraries(test_text PRIVATE eglr::analysis)

# ThreadSanitizer runs just the tests that start threads.
if(CMAKE_CXX_FLAGS_DEBUG MATCHES "sanitize=thread")
  add_executable(test_threads base/ordered_test.cpp base/workers_test.cpp text/large_files_test.cpp
                              verdicts/threads_test.cpp)
  target_link_libraries(test_threads PRIVATE eglr_test_support)
  eglr_reuse_headers(test_threads eglr_test_headers)
  add_test(NAME threads COMMAND test_threads)
endif()

# Without optimisation, the cases tagged [large] would take minutes each.
if(NOT CMAKE_BUILD_TYPE STREQUAL Debug)
  foreach(folder conformance engines verdicts)
    add_test(NAME ${folder}.large COMMAND test_${folder} [large])
    set_tests_properties(${folder}.large PROPERTIES LABELS examples)
  endforeach()
endif()
