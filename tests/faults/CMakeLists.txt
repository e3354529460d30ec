find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/resolvent/*.h)
add_custom_command(OUTPUT signatures.c DEPENDS signatures.py ${headers}
                   COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/signatures.py
                           > signatures.c)
add_library(fault_calls OBJECT calls.c exercise.c spoil.c stubs.c valid.c)
target_link_libraries(fault_calls PUBLIC test_support)
add_library(fault_helpers STATIC signatures.c planted.c $<TARGET_OBJECTS:fault_calls>)
target_link_libraries(fault_helpers PUBLIC test_support)

function(fault_test name)
  resolvent_test(faults_${name} SOURCES ${name}.c ${ARGN})
  target_link_libraries(test_faults_${name} PRIVATE fault_helpers)
endfunction()

fault_test(arguments)
add_test(NAME faults_coverage
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/signatures.py
                 $<TARGET_FILE:resolvent>)
set_tests_properties(faults_coverage PROPERTIES LABELS c TIMEOUT 60)
fault_test(allocations allocator.cpp)
target_link_libraries(test_faults_allocations PRIVATE ${CMAKE_DL_LIBS})
fault_test(assumptions)
fault_test(callbacks LABELS threads)
fault_test(limits)
fault_test(reentry LABELS threads)
fault_test(sharing LABELS threads)

if(NOT RESOLVENT_PORTABLE_ONLY)
  add_executable(fingerprint fingerprint.c)
  target_link_libraries(fingerprint PRIVATE fault_helpers)
  add_test(NAME faults_same_bits
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/same_bits.sh $<TARGET_FILE:fingerprint>)
  set_tests_properties(faults_same_bits PROPERTIES LABELS c TIMEOUT 600)
endif()
