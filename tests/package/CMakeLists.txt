# Each way of getting eglr, used from a scratch folder outside the checkout.
set(routes fetch)
if(EGLR_INSTALL)
  list(APPEND routes install)
  find_program(EGLR_DPKG_SHLIBDEPS dpkg-shlibdeps)
  if(EGLR_DPKG_SHLIBDEPS)
    list(APPEND routes deb)
  endif()
endif()

# Libraries that were built with sanitizers or counters link only with the same flags.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
foreach(route IN LISTS routes)
  add_test(NAME package_${route}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/try_package.sh ${route} ${PROJECT_BINARY_DIR}
                   "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
  set_tests_properties(package_${route} PROPERTIES
    LABELS package ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endforeach()
