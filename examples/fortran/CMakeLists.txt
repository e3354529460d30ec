enable_language(Fortran)
add_executable(example_fortran_complementarity complementarity.f90)
set_target_properties(example_fortran_complementarity PROPERTIES
                      OUTPUT_NAME complementarity Fortran_PREPROCESS OFF)
target_link_libraries(example_fortran_complementarity PRIVATE resolvent::fortran)
if(RESOLVENT_TESTS)
  add_test(NAME example_fortran_complementarity COMMAND example_fortran_complementarity 40)
  set_tests_properties(example_fortran_complementarity PROPERTIES
                       LABELS "fortran;examples" TIMEOUT 600)
endif()
