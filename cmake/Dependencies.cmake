# What the library is built from. No public header includes any of these.
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Threads REQUIRED)
find_package(utf8cpp REQUIRED)
# Its target has had three names.
foreach(name IN ITEMS utf8cpp utf8::cpp utf8cpp::utf8cpp)
  if(TARGET ${name})
    set(EGLR_UTF8_TARGET ${name})
  endif()
endforeach()
find_library(EGLR_GMP_LIBRARY gmp REQUIRED)
