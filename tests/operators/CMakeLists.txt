# tables.h lists the files cases_NAME.c, so that the harness finds each one's table.
file(GLOB case_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cases_*.c)
string(REGEX REPLACE "cases_([a-z0-9_]+)\\.c;?" "TABLE(\\1)\n" tables "${case_files}")
file(CONFIGURE OUTPUT tables.h CONTENT "${tables}")

add_library(operator_cases OBJECT fixture.c ${case_files})
target_link_libraries(operator_cases PUBLIC test_support)
target_include_directories(operator_cases INTERFACE ${CMAKE_CURRENT_BINARY_DIR})

resolvent_test(operators EVERY_SIMD SOURCES harness.c properties.c)
target_link_libraries(test_operators PRIVATE operator_cases)

resolvent_test(second_order SOURCES second_order.cpp $<TARGET_OBJECTS:resolvent> LABELS unit)
target_include_directories(test_second_order PRIVATE ${PROJECT_SOURCE_DIR}/src
                           ${PROJECT_SOURCE_DIR}/capi)
target_compile_options(test_second_order PRIVATE ${RESOLVENT_KERNEL_FLAGS})
target_compile_definitions(test_second_order PRIVATE
                           $<TARGET_PROPERTY:resolvent,COMPILE_DEFINITIONS>)
target_link_libraries(test_second_order PRIVATE operator_cases
                      $<TARGET_PROPERTY:resolvent,LINK_LIBRARIES>)

resolvent_test(function_values EVERY_SIMD SOURCES known_values.c fixture.c)
resolvent_test(function_accuracy EVERY_SIMD SOURCES accuracy.c fixture.c)
resolvent_test(function_arguments SOURCES bad_arguments.c fixture.c)
resolvent_test(functions_in_solver SOURCES in_solver.c fixture.c)
resolvent_test(degenerate_operators SOURCES degenerate.c)
