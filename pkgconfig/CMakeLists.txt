# The library as part of another CMake project, through FetchContent or add_subdirectory. It defines
# ctsp::ctsp, which is static unless BUILD_SHARED_LIBS is on. The Makefile builds and installs the
# rest, and gives the reasons for these flags.
cmake_minimum_required(VERSION 3.18)

get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
file(STRINGS "${root}/include/ctsp/base.h" version REGEX "^#define CTSP_VERSION_")
string(REGEX MATCHALL "[0-9]+" version "${version}")
list(JOIN version . version)
project(ctsp VERSION ${version} LANGUAGES C)

option(CTSP_PORTABLE "Build libctsp in strict C99, without threads" ${MSVC})

file(GLOB sources CONFIGURE_DEPENDS "${root}/lib/*/*.c")
add_library(ctsp ${sources})
add_library(ctsp::ctsp ALIAS ctsp)
target_include_directories(ctsp PRIVATE "${root}/lib")
target_include_directories(ctsp SYSTEM PUBLIC "$<BUILD_INTERFACE:${root}/include>")
set_target_properties(ctsp PROPERTIES
  C_STANDARD 99
  C_EXTENSIONS OFF
  C_VISIBILITY_PRESET hidden
  POSITION_INDEPENDENT_CODE ON
  DEFINE_SYMBOL ""
  UNITY_BUILD OFF
  WINDOWS_EXPORT_ALL_SYMBOLS ON
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})

# These come after the project's own flags, so they undo its fast math. A project that names no
# build type still gets an optimised search.
if(MSVC)
  target_compile_options(ctsp PRIVATE /fp:precise)
else()
  target_compile_options(ctsp PRIVATE -ffp-contract=off -fno-fast-math -fno-math-errno)
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(ctsp BEFORE PRIVATE $<$<CONFIG:>:-O2>)
  endif()
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64|amd64")
    target_compile_options(ctsp PRIVATE -msse2 -mfpmath=sse)
  endif()
  target_link_libraries(ctsp PRIVATE m)
endif()

if(CTSP_PORTABLE)
  target_compile_definitions(ctsp PRIVATE CTSP_PORTABLE)
elseif(NOT WIN32)
  find_package(Threads REQUIRED)
  target_link_libraries(ctsp PRIVATE Threads::Threads)
  if(NOT APPLE AND NOT CMAKE_SYSTEM_NAME MATCHES "BSD")
    target_compile_definitions(ctsp PRIVATE _POSIX_C_SOURCE=200809L)
  endif()
endif()

if(BUILD_SHARED_LIBS AND UNIX AND NOT APPLE)
  target_link_options(ctsp PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/libctsp.map")
endif()
