cmake_minimum_required(VERSION 3.20)
project(resolvent VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Primal-dual splitting for systems of coupled monotone inclusions")

find_package(PkgConfig REQUIRED)

set(tests_by_default OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT SKBUILD)
  pkg_check_modules(CMOCKA QUIET cmocka)
  if(CMOCKA_FOUND)
    set(tests_by_default ON)
  endif()
endif()

option(RESOLVENT_TESTS "Build the tests" ${tests_by_default})
option(RESOLVENT_EXAMPLES "Build the examples" ${RESOLVENT_TESTS})
option(RESOLVENT_BENCH "Build the benchmark programs" OFF)
option(RESOLVENT_WERROR "Treat warnings as errors" OFF)
option(RESOLVENT_PORTABLE_ONLY "Build no kernels for particular instruction sets" OFF)
option(RESOLVENT_UNITY "Compile each part of the library as one file" OFF)
set(RESOLVENT_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/CompilerFlags.cmake)

find_package(Threads REQUIRED)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
find_package(AMD MODULE REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB capi_sources CONFIGURE_DEPENDS capi/*.cpp)
add_library(resolvent SHARED ${core_sources} ${capi_sources})
add_library(resolvent::resolvent ALIAS resolvent)
target_include_directories(resolvent
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_compile_options(resolvent PRIVATE ${RESOLVENT_KERNEL_FLAGS})
target_compile_definitions(resolvent PRIVATE RSV_VERSION="${PROJECT_VERSION}"
                           $<$<BOOL:${RESOLVENT_PORTABLE_ONLY}>:RSV_PORTABLE_ONLY>)
target_link_libraries(resolvent PRIVATE PkgConfig::OPENBLAS PkgConfig::LAPACKE AMD::AMD
                      Threads::Threads)
target_link_options(resolvent PRIVATE
                    LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/resolvent.map)
set_target_properties(resolvent PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/resolvent.map)

if(RESOLVENT_UNITY)
  set_target_properties(resolvent PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS core_sources capi_sources)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX REPLACE "^(src/)?([^/]+)/.*" "\\2" part ${path})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${part})
  endforeach()
endif()

include(cmake/Install.cmake)

if(NOT SKBUILD)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(MPI_C_FOUND)
  add_subdirectory(mpi)
endif()

if(RESOLVENT_TESTS)
  enable_testing()
endif()

# Adds each folder that matches `pattern` and has a CMakeLists.txt.
function(resolvent_add_folders pattern)
  file(GLOB lists CONFIGURE_DEPENDS ${pattern}/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

resolvent_add_folders(bindings/*)
if(RESOLVENT_BENCH)
  resolvent_add_folders(bench)
endif()
if(RESOLVENT_EXAMPLES)
  resolvent_add_folders(examples)
endif()
if(RESOLVENT_TESTS)
  add_subdirectory(tests)
endif()
