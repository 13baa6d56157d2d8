# A project that fetches the library from the git repository at URL, as install.sh builds it.
cmake_minimum_required(VERSION 3.18)
project(client C CXX)

add_compile_options(-ffast-math) # which the library must not inherit

include(FetchContent)
FetchContent_Declare(ctsp GIT_REPOSITORY "${URL}" GIT_TAG release SOURCE_SUBDIR pkgconfig)
FetchContent_MakeAvailable(ctsp)

add_executable(c ../from_arrays.c)
target_link_libraries(c PRIVATE ctsp::ctsp)

add_executable(cxx ../from_cpp.cpp)
target_compile_features(cxx PRIVATE cxx_std_17)
target_link_libraries(cxx PRIVATE ctsp::ctsp)
