if(NOT TARGET resolvent_mpi)
  return()
endif()

function(resolvent_mpi_test name ranks)
  add_test(NAME mpi_${name}_${ranks} COMMAND ${PROJECT_SOURCE_DIR}/mpi/launch ${ranks} ${ARGN})
  set_tests_properties(mpi_${name}_${ranks} PROPERTIES LABELS mpi TIMEOUT 150 PROCESSORS ${ranks})
endfunction()

add_library(mpi_harness STATIC harness.c problems.c)
target_link_libraries(mpi_harness PUBLIC test_support resolvent::mpi)
foreach(suite slabs solves smooth krylov faults operators arguments memory)
  add_executable(test_mpi_${suite} ${suite}.c)
  target_link_libraries(test_mpi_${suite} PRIVATE mpi_harness)
  foreach(ranks 1 2 3 4)
    resolvent_mpi_test(${suite} ${ranks} $<TARGET_FILE:test_mpi_${suite}>)
  endforeach()
endforeach()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(signatures ${PROJECT_SOURCE_DIR}/tests/faults/signatures.py)
add_custom_command(OUTPUT signatures.c
                   DEPENDS ${signatures} ${PROJECT_SOURCE_DIR}/mpi/include/resolvent/mpi.h
                   COMMAND Python3::Interpreter -B ${signatures} --mpi > signatures.c)
target_sources(test_mpi_arguments PRIVATE signatures.c)
target_link_libraries(test_mpi_arguments PRIVATE fault_calls)
add_test(NAME mpi_coverage
         COMMAND Python3::Interpreter -B ${signatures} --mpi $<TARGET_FILE:resolvent_mpi>)
set_tests_properties(mpi_coverage PROPERTIES LABELS mpi TIMEOUT 60)

foreach(suite memory smooth krylov)
  target_sources(test_mpi_${suite} PRIVATE ../faults/allocator.cpp)
  target_link_libraries(test_mpi_${suite} PRIVATE ${CMAKE_DL_LIBS})
endforeach()

if(TARGET example_volume)
  resolvent_mpi_test(example 3 $<TARGET_FILE:example_volume>)
endif()

if(CMAKE_Fortran_COMPILER AND TARGET resolvent_fortran)
  enable_language(Fortran)
  find_package(MPI QUIET COMPONENTS Fortran)
endif()
if(MPI_Fortran_HAVE_F08_MODULE AND TARGET resolvent_fortran)
  add_executable(test_mpi_fortran from_fortran.f90 ${PROJECT_SOURCE_DIR}/mpi/resolvent_mpi.f90)
  target_link_libraries(test_mpi_fortran PRIVATE resolvent_fortran resolvent::mpi MPI::MPI_Fortran)
  resolvent_mpi_test(fortran 4 $<TARGET_FILE:test_mpi_fortran>)
endif()

# A library built with sanitizers loads only into a program that is built with them.
if(RESOLVENT_SANITIZE)
  return()
endif()

add_test(NAME mpi_install
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install.sh ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
set_tests_properties(mpi_install PROPERTIES LABELS mpi TIMEOUT 300
                     ENVIRONMENT "CMAKE=${CMAKE_COMMAND};CC=${CMAKE_C_COMPILER}")

set(RESOLVENT_MPI_PYTHON "" CACHE FILEPATH "A Python with NumPy, and mpi4py for the same MPI")
if(RESOLVENT_MPI_PYTHON)
  set(python env PYTHONPATH=${PROJECT_SOURCE_DIR}/bindings/python
             RESOLVENT_LIBRARY=$<TARGET_FILE:resolvent> ${RESOLVENT_MPI_PYTHON} -B -m mpi4py)
  resolvent_mpi_test(python 3 ${python} ${CMAKE_CURRENT_SOURCE_DIR}/from_python.py)
  resolvent_mpi_test(python_example 2 ${python} ${PROJECT_SOURCE_DIR}/examples/mpi/classify.py)
endif()
