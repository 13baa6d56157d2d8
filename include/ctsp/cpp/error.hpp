// Failures as exceptions.
#ifndef CTSP_CPP_ERROR_HPP
#define CTSP_CPP_ERROR_HPP

#include <ctsp/cpp/run.hpp>

#include <cstdint>
#include <stdexcept>
#include <string>

namespace ctsp
{

/// A failed call.
class Error : public std::runtime_error
{
  public:
    explicit Error(const ctsp_error &error)
        : std::runtime_error(error.message), status_(error.status), line_(error.line)
    {
    }
    Error(ctsp_status status, const std::string &message)
        : std::runtime_error(message), status_(status)
    {
    }
    [[nodiscard]] ctsp_status status() const noexcept
    {
        return status_;
    }
    [[nodiscard]] int32_t line() const noexcept
    {
        return line_;
    }

  private:
    ctsp_status status_;
    int32_t line_ = 0;
};

/// Calls any C function whose last argument is a ctsp_error, and throws if it fails.
template <class Function, class... Arguments> void call(Function function, Arguments... arguments)
{
    ctsp_error error{};
    detail::Run run;
    const auto status = function(arguments..., &error);
    run.rethrow();
    if (status != CTSP_OK) {
        throw Error(error);
    }
}

/// Throws if a call on a search failed: check(search, ctsp_improve_vnd(search, tour, nullptr)).
inline void check(ctsp_search *search, ctsp_status status)
{
    if (status != CTSP_OK) {
        const ctsp_error *error = ctsp_search_error(search);
        throw Error(status, error != nullptr ? error->message : ctsp_status_name(status));
    }
}

} // namespace ctsp

#endif
