find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eglr_benchmarks ${sources})
target_include_directories(eglr_benchmarks PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(eglr_benchmarks PRIVATE eglr::analysis benchmark::benchmark_main)
