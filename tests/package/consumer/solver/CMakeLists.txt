# The package must find the Eigen that it was built with.
add_executable(solver solver.cpp)
target_link_libraries(solver PRIVATE eglr::analysis)
