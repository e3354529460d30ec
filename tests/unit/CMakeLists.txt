# Tests of parts that are not exported, so they link the library's objects.
file(GLOB unit_sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS unit_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(test_${name} ${source} $<TARGET_OBJECTS:resolvent>)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include
                             ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/capi)
  target_compile_options(test_${name} PRIVATE ${RESOLVENT_KERNEL_FLAGS})
  target_compile_definitions(test_${name} PRIVATE $<TARGET_PROPERTY:resolvent,COMPILE_DEFINITIONS>)
  target_link_libraries(test_${name} PRIVATE PkgConfig::CMOCKA
                        $<TARGET_PROPERTY:resolvent,LINK_LIBRARIES>)
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES LABELS "c;unit" TIMEOUT 600)
endforeach()
