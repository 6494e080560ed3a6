# cmake --install, find_package(eglr) and cpack.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/eglr)

get_target_property(modules eglr INTERFACE_LINK_LIBRARIES)
install(TARGETS eglr ${modules} EXPORT eglrTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
foreach(header IN LISTS EGLR_INSTALLED_HEADERS)
  cmake_path(GET header PARENT_PATH module)
  install(FILES src/eglr/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/eglr/${module})
endforeach()
install(DIRECTORY ${EGLR_FORWARDING_DIR}/eglr TYPE INCLUDE)
install(EXPORT eglrTargets NAMESPACE eglr:: DESTINATION ${package_folder})
if(EGLR_BUILD_ANALYSIS)
  install(TARGETS eglr_analysis EXPORT eglrAnalysisTargets)
  install(EXPORT eglrAnalysisTargets NAMESPACE eglr:: DESTINATION ${package_folder})
endif()

# Before version 1, a new minor version may change the interface.
write_basic_package_version_file(eglrConfigVersion.cmake COMPATIBILITY SameMinorVersion)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" eigen_series "${Eigen3_VERSION}")
configure_file(cmake/eglrConfig.cmake.in eglrConfig.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/eglrConfig.cmake ${PROJECT_BINARY_DIR}/eglrConfigVersion.cmake
        DESTINATION ${package_folder})

if(EGLR_BUILD_CLI)
  install(TARGETS eglr_cli)
endif()
install(DIRECTORY examples schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/eglr
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build/" "^${PROJECT_BINARY_DIR}/")
  set(CPACK_PACKAGE_CONTACT "The eglr developers")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "The eglr command, and the C++ library with its headers and CMake package.")
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The libraries are static, so a program that links them links these too.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libgmp-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
