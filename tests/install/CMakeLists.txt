# A client of the installed library, as install.sh builds it.
cmake_minimum_required(VERSION 3.13)
project(client C CXX)

find_package(ctsp 1.0 REQUIRED)

add_executable(shared from_arrays.c)
target_link_libraries(shared PRIVATE ctsp::ctsp)

add_executable(static from_arrays.c)
target_link_libraries(static PRIVATE ctsp::static)

add_executable(cxx from_cpp.cpp)
target_compile_features(cxx PRIVATE cxx_std_17)
target_link_libraries(cxx PRIVATE ctsp::ctsp)
