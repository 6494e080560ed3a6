cmake_minimum_required(VERSION 3.25)
project(own_claims LANGUAGES CXX)

find_package(eglr REQUIRED COMPONENTS rapidcheck)
add_executable(conjecture conjecture.cpp)
target_link_libraries(conjecture PRIVATE eglr::eglr)
add_executable(property property.cpp)
target_link_libraries(property PRIVATE eglr::rapidcheck)
