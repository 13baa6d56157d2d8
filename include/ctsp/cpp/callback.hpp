// Lambdas as a solve's callbacks.
#ifndef CTSP_CPP_CALLBACK_HPP
#define CTSP_CPP_CALLBACK_HPP

#include <ctsp/cpp/error.hpp>

#include <functional>
#include <type_traits>
#include <utility>

namespace ctsp
{

namespace detail
{

template <class Body, class... Arguments>
using IfCallable = std::enable_if_t<std::is_invocable_v<Body &, Arguments...>>;

template <class Body, class... Arguments>
constexpr bool returns_status =
    std::is_same_v<std::decay_t<std::invoke_result_t<Body &, Arguments...>>, ctsp_status>;

// Turns a lambda into a C callback and its user data.
template <class... Arguments> struct Callback {
    using Function = std::function<ctsp_status(Arguments...)>;
    Function body;
    Run *run;
    bool constructs;

    // A lambda that returns no status succeeds unless it throws.
    template <class Body> static Function adapt(Body body)
    {
        if constexpr (returns_status<Body, Arguments...>) {
            return body;
        } else {
            return [body = std::move(body)](Arguments... arguments) mutable {
                static_cast<void>(body(arguments...));
                return CTSP_OK;
            };
        }
    }
    static ctsp_status invoke(Arguments... arguments, void *user)
    {
        const auto &self = *static_cast<Callback *>(user);
        return self.run->guard(CTSP_ERROR_CALLBACK, [&] {
            try {
                return self.body(arguments...);
            } catch (const Error &error) {
                if (!self.constructs || error.status() != CTSP_ERROR_NOT_FOUND) {
                    throw;
                }
                return CTSP_ERROR_NOT_FOUND;
            }
        });
    }
};

// The progress callback, which is also how an exception from elsewhere ends the solve.
struct Progress {
    using Function = std::function<bool(const ctsp_solution *)>;
    Function body;
    Run *run;

    // As a bool, CTSP_OK would cancel and a failure would go on.
    template <class Body> static Function adapt(Body body)
    {
        if constexpr (returns_status<Body, const ctsp_solution *>) {
            return [body = std::move(body)](const ctsp_solution *best) mutable {
                check(nullptr, body(best));
                return true;
            };
        } else {
            return body;
        }
    }
    static bool invoke(const ctsp_solution *best, void *user)
    {
        const auto &self = *static_cast<Progress *>(user);
        if (self.run->failed() || (Run::current() != nullptr && Run::current()->failed())) {
            return false;
        }
        return !self.body || self.run->guard(false, [&] { return self.body(best); });
    }
};

} // namespace detail

} // namespace ctsp

#endif
