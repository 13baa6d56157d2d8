// Solving, merging and repairing.
#ifndef CTSP_CPP_SOLVE_HPP
#define CTSP_CPP_SOLVE_HPP

#include <ctsp/cpp/config.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ctsp
{

inline Solution solve(const Instance &instance, const Config &config = Config())
{
    return config.run(ctsp_solve, instance);
}

inline Solution merge(const Instance &instance, const std::vector<Solution> &tours,
                      const Config &config = Config())
{
    std::vector<const ctsp_solution *> handles(tours.size());
    std::transform(tours.begin(), tours.end(), handles.begin(),
                   [](const Solution &tour) { return tour.get(); });
    return config.run(ctsp_merge, instance, detail::count(handles.size()), handles.data());
}

inline Solution repair(const Instance &instance, const std::vector<int32_t> &order)
{
    return Solution(ctsp_repair, instance.get(), detail::count(order.size()), order.data());
}

} // namespace ctsp

#endif
