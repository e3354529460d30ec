add_library(calculus_helpers STATIC helpers.c)
target_link_libraries(calculus_helpers PUBLIC test_support)

foreach(suite callbacks sets rules checkers separable derivatives sparse)
  resolvent_test(calculus_${suite} SOURCES ${suite}.c)
  target_link_libraries(test_calculus_${suite} PRIVATE calculus_helpers)
endforeach()
