foreach(suite slots maps merging centring)
  resolvent_test(lowering_${suite} SOURCES ${suite}.c common.c LABELS solver)
endforeach()
