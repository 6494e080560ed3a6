find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eglr_benchmarks ${sources})
if(CMAKE_BUILD_TYPE STREQUAL Debug)
  set_target_properties(eglr_benchmarks PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(eglr_benchmarks PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(eglr_benchmarks PRIVATE eglr::analysis eglr_explorer benchmark::benchmark_main)
