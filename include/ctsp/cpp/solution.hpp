// Solutions.
#ifndef CTSP_CPP_SOLUTION_HPP
#define CTSP_CPP_SOLUTION_HPP

#include <ctsp/cpp/instance.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace ctsp
{

/// Iterating over a solution gives its vertices in visiting order.
class Solution : public Handle<ctsp_solution, ctsp_solution_free>
{
  public:
    using Handle::Handle;

    Solution(const Instance &instance, const std::vector<int32_t> &order)
        : Handle(ctsp_solution_create, instance.get(), detail::count(order.size()), order.data())
    {
    }
    [[nodiscard]] int32_t size() const
    {
        return ctsp_solution_size(get());
    }
    [[nodiscard]] const int32_t *begin() const
    {
        return ctsp_solution_order(get());
    }
    [[nodiscard]] const int32_t *end() const
    {
        return begin() + size();
    }
    [[nodiscard]] int32_t operator[](int32_t index) const
    {
        return begin()[index];
    }
    [[nodiscard]] double cost() const
    {
        return ctsp_solution_cost(get());
    }
    /// A visit for each vertex, and then the end of the route: see ctsp_solution_schedule().
    [[nodiscard]] std::vector<ctsp_visit> schedule(const Instance &instance) const
    {
        std::vector<ctsp_visit> visits(static_cast<size_t>(size()) + 1);
        call(ctsp_solution_schedule, instance.get(), get(), visits.data());
        return visits;
    }
    /// How much to take at each stop: see ctsp_solution_amounts().
    [[nodiscard]] std::vector<double> amounts(const Instance &instance) const
    {
        std::vector<double> taken(static_cast<size_t>(size()));
        call(ctsp_solution_amounts, instance.get(), get(), taken.data());
        return taken;
    }
    [[nodiscard]] double lower_bound() const
    {
        return ctsp_solution_lower_bound(get());
    }
    [[nodiscard]] bool is_optimal() const
    {
        return ctsp_solution_is_optimal(get());
    }
    [[nodiscard]] ctsp_stop_reason stop_reason() const
    {
        return ctsp_solution_stop_reason(get());
    }
    [[nodiscard]] int64_t iterations() const
    {
        return ctsp_solution_iterations(get());
    }
    [[nodiscard]] double seconds() const
    {
        return ctsp_solution_seconds(get());
    }
    void write_file(const Instance &instance, const std::string &path) const
    {
        call(ctsp_solution_write_file, instance.get(), get(), path.c_str());
    }
};

} // namespace ctsp

#endif
