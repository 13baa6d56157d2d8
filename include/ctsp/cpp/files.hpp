// Files of tours, and notes on a format.
#ifndef CTSP_CPP_FILES_HPP
#define CTSP_CPP_FILES_HPP

#include <ctsp/cpp/solution.hpp>

#include <string>
#include <vector>

namespace ctsp
{

namespace detail
{

inline ctsp_status adopt_tour(ctsp_solution *tour, ctsp_solution **out, ctsp_error * /*error*/)
{
    *out = tour;
    return CTSP_OK;
}

} // namespace detail

/// Each tour of a file, checked.
inline std::vector<Solution> read_solutions(const Instance &instance, ctsp_input input,
                                            const ctsp_read_options *options = nullptr)
{
    std::vector<Solution> tours;
    const ctsp_receive_fn receive = [](ctsp_solution *tour, void *user, ctsp_error *) noexcept {
        try {
            static_cast<std::vector<Solution> *>(user)->push_back(
                Solution(detail::adopt_tour, tour));
            return CTSP_OK;
        } catch (...) {
            return CTSP_ERROR_MEMORY;
        }
    };
    call(ctsp_solution_read_each, instance.get(), input, options, receive, &tours);
    return tours;
}

/// What may go wrong where the instance is used in this format; mostly nothing.
inline std::string format_notes(const Instance &instance, ctsp_format format)
{
    std::string notes;
    const ctsp_write_fn append = [](const void *data, size_t size, void *user) noexcept {
        try {
            static_cast<std::string *>(user)->append(static_cast<const char *>(data), size);
            return true;
        } catch (...) {
            return false;
        }
    };
    call(ctsp_format_write_notes, instance.get(), format, ctsp_output_callback(append, &notes));
    return notes;
}

} // namespace ctsp

#endif
