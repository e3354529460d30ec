option(RESOLVENT_FORTRAN "Build the Fortran module, if there is a compiler" ON)
# Clang's sanitizers cannot share a program with those of gfortran.
if(NOT RESOLVENT_FORTRAN OR SKBUILD OR (RESOLVENT_SANITIZE AND NOT CMAKE_C_COMPILER_ID STREQUAL GNU))
  return()
endif()
include(CheckLanguage)
check_language(Fortran)
if(NOT CMAKE_Fortran_COMPILER)
  message(STATUS "No Fortran compiler: the Fortran module is not built")
  return()
endif()
enable_language(Fortran)

# Each file comes after those that it uses, so that they can be joined into the one that is installed.
set(sources
  generated/constants.f90 generated/c.f90
  src/lock.f90 src/text.f90 src/failures.f90 src/handles.f90 src/arguments.f90
  src/operator_type.f90 src/linear_type.f90
  src/context.f90 src/signatures.f90 src/trampolines.f90 src/second_order_trampolines.f90
  generated/callbacks.f90 src/linear_callbacks.f90 src/jacobians.f90
  src/matrices.f90 src/groups.f90 src/transforms.f90
  generated/norms.f90 generated/losses.f90 generated/sets.f90 generated/calculus.f90
  generated/algebra.f90
  src/problem.f90 src/relaxations.f90 src/hooks.f90 src/systems.f90 src/solver.f90
  src/resolvent.f90)
set(joined ${CMAKE_CURRENT_BINARY_DIR}/resolvent.f90)
add_custom_command(OUTPUT ${joined} COMMAND ${CMAKE_COMMAND} -E cat ${sources} > ${joined}
                   DEPENDS ${sources} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_custom_target(resolvent_fortran_source ALL DEPENDS ${joined})

set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
set(installed_modules ${CMAKE_INSTALL_LIBDIR}/fortran/resolvent)
add_library(resolvent_fortran SHARED ${sources})
add_library(resolvent::fortran ALIAS resolvent_fortran)
target_link_libraries(resolvent_fortran PUBLIC resolvent PRIVATE Threads::Threads)
target_include_directories(resolvent_fortran INTERFACE $<BUILD_INTERFACE:${modules}>
                           $<INSTALL_INTERFACE:${installed_modules}>)
# The module only passes arguments on, so optimizing it further costs time and gains none.
target_compile_options(resolvent_fortran PRIVATE
  "$<$<Fortran_COMPILER_ID:GNU>:-std=f2008;-Wall;-Wextra;-pedantic;-frecursive;-O1>")
set_target_properties(resolvent_fortran PROPERTIES
  EXPORT_NAME fortran Fortran_MODULE_DIRECTORY ${modules} Fortran_PREPROCESS OFF
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH $ORIGIN)

install(TARGETS resolvent_fortran EXPORT resolvent-targets
        LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} COMPONENT runtime
                NAMELINK_COMPONENT development)
install(DIRECTORY ${modules}/ DESTINATION ${installed_modules} COMPONENT development
        FILES_MATCHING PATTERN *.mod)
install(FILES ${joined} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/resolvent COMPONENT development)
configure_file(resolvent-fortran.pc.in resolvent-fortran.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/resolvent-fortran.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT development)
