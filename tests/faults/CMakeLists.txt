# Planting takes too long for every run, but the list must keep fitting the source.
add_test(NAME faults_fit COMMAND ${PROJECT_SOURCE_DIR}/scripts/plant-faults --list)
set_tests_properties(faults_fit PROPERTIES LABELS examples)

# The build of scripts/plant-faults, which replaces these files' objects one at a time.
if(EGLR_FAULTY_SOURCES)
  set_source_files_properties(${EGLR_FAULTY_SOURCES} DIRECTORY ${PROJECT_SOURCE_DIR}/src/eglr
                              PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # The tests spend little time in these.
  foreach(module text reports pictures formats conformance campaigns analysis cli)
    target_compile_options(eglr_${module} PRIVATE -O0 "SHELL:-Xclang -fno-validate-pch")
  endforeach()
endif()
