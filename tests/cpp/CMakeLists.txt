function(cpp_test name)
  add_test(NAME cpp_${name} COMMAND ${ARGN})
  set_tests_properties(cpp_${name} PROPERTIES LABELS cpp TIMEOUT 600)
endfunction()

add_executable(test_cpp main.cpp reference.cpp arguments.cpp callbacks.cpp solving.cpp
               second_order.cpp)
target_link_libraries(test_cpp PRIVATE resolvent::cpp Threads::Threads)
target_compile_options(test_cpp PRIVATE -O0 -Wconversion -Wsign-conversion)
cpp_test(suite test_cpp ${PROJECT_BINARY_DIR}/reference.txt)
set_tests_properties(cpp_suite PROPERTIES FIXTURES_REQUIRED reference)

# csr() calls rsv_linear_sparse, which is told the lengths of the index arrays.
cpp_test(coverage ${PROJECT_SOURCE_DIR}/tests/uses-every-function rsv_linear_csr "^ *//"
         ${PROJECT_SOURCE_DIR}/bindings/cpp/include)

if(NOT RESOLVENT_SANITIZE)
  cpp_test(manual ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
  set_tests_properties(cpp_manual PROPERTIES RESOURCE_LOCK install)
endif()
