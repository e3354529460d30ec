# tables.h lists the files cases_NAME.c, so that the harness finds each one's table.
file(GLOB case_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cases_*.c)
string(REGEX REPLACE "cases_([a-z0-9_]+)\\.c;?" "TABLE(\\1)\n" tables "${case_files}")
file(CONFIGURE OUTPUT tables.h CONTENT "${tables}")

resolvent_test(operators EVERY_SIMD SOURCES harness.c fixture.c properties.c ${case_files})
target_include_directories(test_operators PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

resolvent_test(function_values EVERY_SIMD SOURCES known_values.c fixture.c)
resolvent_test(function_accuracy EVERY_SIMD SOURCES accuracy.c fixture.c)
resolvent_test(function_arguments SOURCES bad_arguments.c fixture.c)
resolvent_test(functions_in_solver SOURCES in_solver.c fixture.c)
resolvent_test(degenerate_operators SOURCES degenerate.c)

# Stacks are not exported, so this one links the library's objects.
add_executable(test_stacks stacks.cpp $<TARGET_OBJECTS:resolvent>)
target_include_directories(test_stacks PRIVATE ${PROJECT_SOURCE_DIR}/include
                           ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/capi)
target_link_libraries(test_stacks PRIVATE PkgConfig::CMOCKA PkgConfig::OPENBLAS PkgConfig::LAPACKE
                      Threads::Threads)
add_test(NAME stacks COMMAND test_stacks)
set_tests_properties(stacks PROPERTIES LABELS "c" TIMEOUT 600)
