# Puts in a wheel the notices of the libraries that auditwheel bundles with it.
file(GLOB debian_notices
     /usr/share/doc/libamd[0-9]*/copyright /usr/share/doc/libsuitesparseconfig[0-9]*/copyright
     /usr/share/doc/libopenblas0-*/copyright /usr/share/doc/liblapacke/copyright
     /usr/share/doc/libtmglib[0-9]*/copyright /usr/share/doc/libgfortran[0-9]*/copyright
     # The Fortran runtime's notice refers to these.
     /usr/share/common-licenses/GPL-3 /usr/share/common-licenses/LGPL-2.1)
set(RESOLVENT_NOTICES "${debian_notices}" CACHE STRING "Licence files that a wheel carries")

if(NOT RESOLVENT_NOTICES MATCHES "amd|AMD|[Ss]uite[Ss]parse")
  message(WARNING "AMD's notice was not found. Set RESOLVENT_NOTICES to distribute this wheel.")
endif()

foreach(notice IN LISTS RESOLVENT_NOTICES)
  get_filename_component(folder ${notice} DIRECTORY)
  get_filename_component(package ${folder} NAME)
  install(FILES ${notice} DESTINATION resolvent/notices/${package} COMPONENT python)
endforeach()
