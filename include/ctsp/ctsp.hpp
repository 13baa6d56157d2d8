// libctsp for C++17: handles that free themselves, exceptions, and lambdas as callbacks.
// The contracts are those of the C calls of the same names.
#ifndef CTSP_CTSP_HPP
#define CTSP_CTSP_HPP

#include <ctsp/cpp/config.hpp>
#include <ctsp/cpp/error.hpp>
#include <ctsp/cpp/files.hpp>
#include <ctsp/cpp/handle.hpp>
#include <ctsp/cpp/instance.hpp>
#include <ctsp/cpp/moves.hpp>
#include <ctsp/cpp/solution.hpp>
#include <ctsp/cpp/solve.hpp>
#include <ctsp/cpp/trip.hpp>
#include <ctsp/cpp/workspace.hpp>

#endif
