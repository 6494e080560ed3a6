# Makes a folder a library. Its include path holds only its own headers and those of the layers
# that it names, so an include in the wrong direction does not compile.
function(eglr_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;NEEDS")
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view}/eglr)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/eglr/${name} SYMBOLIC)

  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(eglr_${name} STATIC ${sources})
  target_compile_features(eglr_${name} PUBLIC cxx_std_20)
  target_include_directories(eglr_${name} PUBLIC $<BUILD_INTERFACE:${view}>)
  list(TRANSFORM layer_USES PREPEND eglr_)
  target_link_libraries(eglr_${name} PUBLIC ${layer_USES} PRIVATE fmt::fmt ${layer_NEEDS})
  target_link_libraries(eglr INTERFACE eglr_${name})
endfunction()

add_library(eglr INTERFACE)
add_library(eglr::eglr ALIAS eglr)
target_include_directories(eglr INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)

eglr_layer(exact NEEDS $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:${EGLR_GMP_LIBRARY}>
                       $<INSTALL_INTERFACE:eglr::gmp>)
eglr_layer(lr USES exact)
eglr_layer(eg USES lr)
eglr_layer(fast USES eg)
eglr_layer(verify USES lr NEEDS Threads::Threads)
eglr_layer(io USES eg verify
           NEEDS $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:utf8cpp>)
eglr_layer(conformance USES io)
eglr_layer(search USES fast io NEEDS Threads::Threads)
