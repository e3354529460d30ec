if(NOT TARGET resolvent_fortran)
  return()
endif()
enable_language(Fortran)
set(CMAKE_Fortran_PREPROCESS OFF)
# A callback need not use all its arguments. -Wtrampolines catches a need for an executable stack.
set(gnu_options -std=f2008 -Wall -Wtrampolines -Wno-unused-dummy-argument -fcheck=all,no-array-temps -O0 -g)
add_compile_options("$<$<Fortran_COMPILER_ID:GNU>:${gnu_options}>")

function(fortran_test name)
  add_test(NAME fortran_${name} COMMAND ${ARGN})
  set_tests_properties(fortran_${name} PROPERTIES LABELS fortran TIMEOUT 600)
endfunction()

add_executable(test_fortran checks.f90 reference.f90 ownership.f90 layouts.f90 callbacks.f90
               solving.f90 second_order.f90 main.f90)
target_link_libraries(test_fortran PRIVATE resolvent::fortran)
set(suite $<TARGET_FILE:test_fortran> ${PROJECT_BINARY_DIR}/reference.txt)
fortran_test(suite ${suite})
set_tests_properties(fortran_suite PROPERTIES FIXTURES_REQUIRED reference)

find_program(VALGRIND valgrind)
if(VALGRIND AND NOT RESOLVENT_SANITIZE)
  fortran_test(valgrind ${VALGRIND} --quiet --error-exitcode=1 --leak-check=full
               --errors-for-leak-kinds=definite,indirect --show-leak-kinds=definite,indirect ${suite})
  set_tests_properties(fortran_valgrind PROPERTIES FIXTURES_REQUIRED reference
                       ENVIRONMENT "OPENBLAS_NUM_THREADS=1;RESOLVENT_SIMD=portable")
endif()

fortran_test(without_stat test_fortran --fail-without-stat)
set_tests_properties(fortran_without_stat PROPERTIES
                     PASS_REGULAR_EXPRESSION "resolvent: rsv_operator_l2_norm: weight.*ERROR STOP")

find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  fortran_test(generated Python3::Interpreter ${PROJECT_SOURCE_DIR}/bindings/fortran/generate.py
               --check)
endif()

# Arrays stand for vectors, and the two maps are special cases of the sparse matrix and of
# rsv_linear_gradient_along.
fortran_test(coverage ${PROJECT_SOURCE_DIR}/tests/uses-every-function
             "rsv_linear_csr|rsv_linear_gradient" "^ *(function|subroutine|public|!|rsv_)|bind[(]c|:: c_rsv"
             ${PROJECT_SOURCE_DIR}/bindings/fortran/src ${PROJECT_SOURCE_DIR}/bindings/fortran/generated)

if(NOT RESOLVENT_SANITIZE)
  fortran_test(manual ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh ${PROJECT_BINARY_DIR}
               ${CMAKE_Fortran_COMPILER})
  set_tests_properties(fortran_manual PROPERTIES RESOURCE_LOCK install)
endif()
