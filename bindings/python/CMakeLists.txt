# A wheel cannot hold symbolic links, so the library goes in once, under its soname.
if(SKBUILD)
  install(PROGRAMS $<TARGET_FILE:resolvent> DESTINATION resolvent
          RENAME $<TARGET_SONAME_FILE_NAME:resolvent> COMPONENT python)
  include(${PROJECT_SOURCE_DIR}/cmake/Notices.cmake)
endif()
