add_executable(bench_kernels kernels/baselines.c kernels/main.c kernels/measure.c
                             kernels/problems.c)
target_compile_options(bench_kernels PRIVATE -O3)
target_link_libraries(bench_kernels PRIVATE resolvent::resolvent PkgConfig::OPENBLAS
                                            Threads::Threads m)

# The direct solvers are not exported, so this links the library's objects.
add_executable(bench_factorizations EXCLUDE_FROM_ALL factorizations.cpp $<TARGET_OBJECTS:resolvent>)
target_include_directories(bench_factorizations PRIVATE ${PROJECT_SOURCE_DIR}/include
                           ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(bench_factorizations PRIVATE $<TARGET_PROPERTY:resolvent,LINK_LIBRARIES>)

if(TARGET resolvent_mpi AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/mpi/CMakeLists.txt)
  add_subdirectory(mpi)
endif()
