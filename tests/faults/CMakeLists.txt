# Planting takes too long for every run, but the list must keep fitting the source.
add_test(NAME faults_fit COMMAND ${PROJECT_SOURCE_DIR}/scripts/plant-faults --list)
set_tests_properties(faults_fit PROPERTIES LABELS examples)
