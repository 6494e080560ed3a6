add_executable(eglr_studies main.cpp closure.cpp printed.cpp strategies.cpp)
set_target_properties(eglr_studies PROPERTIES OUTPUT_NAME eglr-studies)
target_link_libraries(eglr_studies PRIVATE eglr_test_support)
