# Makes a folder a library, with the public headers that it implements. Its include path holds only
# those, its own internals and the modules that it uses, so an include in the wrong direction does not
# compile.
function(eglr_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "APART" "" "OFFERS;USES;NEEDS")
  set(view ${PROJECT_BINARY_DIR}/modules/${name})
  file(MAKE_DIRECTORY ${view}/eglr)
  foreach(entry IN LISTS name module_OFFERS)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${entry} ${view}/eglr/${entry} SYMBOLIC)
  endforeach()

  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(eglr_${name} STATIC ${sources})
  set_target_properties(eglr_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(eglr_${name} PUBLIC cxx_std_20)
  # Without this, position-independent code would keep the compiler from inlining within a module.
  target_compile_options(eglr_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  target_include_directories(eglr_${name} PUBLIC $<BUILD_INTERFACE:${view}>)
  list(TRANSFORM module_USES PREPEND eglr_)
  target_link_libraries(eglr_${name} PUBLIC ${module_USES} PRIVATE fmt::fmt ${module_NEEDS})
  if(NOT module_APART)
    target_link_libraries(eglr INTERFACE eglr_${name})
  endif()
  eglr_reuse_headers(eglr_${name} eglr_headers)
endfunction()

add_library(eglr INTERFACE)
add_library(eglr::eglr ALIAS eglr)
target_include_directories(eglr INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                                          $<BUILD_INTERFACE:${EGLR_FORWARDING_DIR}>)

eglr_module(base OFFERS basics.hpp NEEDS Threads::Threads)
eglr_module(numbers OFFERS numbers.hpp USES base
          NEEDS $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:${EGLR_GMP_LIBRARY}>
                $<INSTALL_INTERFACE:eglr::gmp>)
if(Boost_VERSION VERSION_LESS 1.81)
  # These would use std::unary_function, which libc++ no longer has.
  target_compile_definitions(eglr_numbers PRIVATE BOOST_NO_CXX98_FUNCTION_BASE=)
endif()
eglr_module(lr OFFERS mesh.hpp space.hpp volume_space.hpp difference.hpp USES numbers)
eglr_module(operators OFFERS operators.hpp USES lr)
eglr_module(marking OFFERS marks.hpp compatibility USES lr)
eglr_module(eg OFFERS settings.hpp reference.hpp USES marking)
eglr_module(core USES eg)
eglr_module(engines OFFERS refine.hpp USES core eg operators)
eglr_module(verdicts OFFERS check.hpp USES operators)
eglr_module(numerics OFFERS numerics.hpp USES operators)
eglr_module(text USES lr
          NEEDS $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:eglr::utf8>)
eglr_module(reports OFFERS reports.hpp USES text verdicts)
eglr_module(pictures OFFERS pictures.hpp USES engines reports NEEDS $<BUILD_INTERFACE:eglr::utf8>)
eglr_module(formats OFFERS files.hpp marks_file.hpp USES numerics pictures)
eglr_module(conformance OFFERS conformance.hpp USES formats)
eglr_module(campaigns OFFERS walks.hpp trials.hpp campaigns.hpp exhaustive.hpp USES conformance)
# It stands apart, so that programs which link eglr::eglr need no Eigen.
if(EGLR_BUILD_ANALYSIS)
  eglr_module(analysis APART OFFERS analysis.hpp fit.hpp USES formats)
  target_link_libraries(eglr_analysis PUBLIC Eigen3::Eigen)
  target_link_libraries(eglr_analysis INTERFACE eglr)
  set_target_properties(eglr_analysis PROPERTIES EXPORT_NAME analysis)
  add_library(eglr::analysis ALIAS eglr_analysis)
endif()
# Only the command uses it, so it is not installed.
if(EGLR_BUILD_CLI OR EGLR_BUILD_TESTS)
  eglr_module(explorer APART USES formats)
endif()
