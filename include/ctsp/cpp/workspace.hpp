// Routes over part of one big instance.
#ifndef CTSP_CPP_WORKSPACE_HPP
#define CTSP_CPP_WORKSPACE_HPP

#include <ctsp/cpp/instance.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace ctsp
{

/// One for each thread. The instance must outlive it, and must not change meanwhile.
class Workspace : public Handle<ctsp_workspace, ctsp_workspace_free>
{
  public:
    struct Insertion {
        size_t position;
        double extra_cost;
    };

    Workspace(const Instance &instance, size_t max_stops)
        : Handle(ctsp_workspace_create, instance.get(), detail::count(max_stops))
    {
    }
    Workspace(const Instance &&, size_t) = delete;

    /// Reorders the stops and returns their cost. If no order that keeps the rules is found, it
    /// throws an Error with CTSP_ERROR_NOT_FOUND.
    double improve(std::vector<int32_t> &stops, int32_t kicks = 0)
    {
        double cost = 0.0;
        call(ctsp_workspace_improve, get(), detail::count(stops.size()), stops.data(), kicks,
             &cost);
        return cost;
    }
    /// The cheapest place for one more vertex; nothing if the rules leave it none.
    [[nodiscard]] std::optional<Insertion> insertion(const std::vector<int32_t> &stops,
                                                     int32_t vertex)
    {
        int32_t position = -1;
        double extra_cost = 0.0;
        call([&](ctsp_error *error) {
            const ctsp_status status =
                ctsp_workspace_insertion(get(), detail::count(stops.size()), stops.data(), vertex,
                                         &position, &extra_cost, error);
            return status == CTSP_ERROR_INFEASIBLE ? CTSP_OK : status;
        });
        if (position < 0) {
            return std::nullopt;
        }
        return Insertion{static_cast<size_t>(position), extra_cost};
    }
};

} // namespace ctsp

#endif
