# Which requests the installed library serves, given that it is VERSION.
cmake_minimum_required(VERSION 3.19)
project(versions C)

function(expect wanted)
  unset(ctsp_DIR CACHE)
  find_package(ctsp ${ARGN} QUIET NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)
  if((wanted AND NOT ctsp_FOUND) OR (ctsp_FOUND AND NOT wanted))
    message(SEND_ERROR "find_package(ctsp ${ARGN}) should give ${wanted}")
  endif()
endfunction()

foreach(request "" 1 1.0 "${VERSION};EXACT" 1.0...<2 0.5...3 1.0...${VERSION} ${VERSION}...2)
  expect(YES ${request})
endforeach()
foreach(request 0.9 1.99 2 "1.0;EXACT" 1.0...<${VERSION} 1.0...1.0.9 1.99...3)
  expect(NO ${request})
endforeach()

math(EXPR CMAKE_SIZEOF_VOID_P "12 - ${CMAKE_SIZEOF_VOID_P}")
expect(NO)
expect(NO 1.0)
