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
