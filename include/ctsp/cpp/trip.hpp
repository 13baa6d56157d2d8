// Trips through a warehouse, and what to take on them.
#ifndef CTSP_CPP_TRIP_HPP
#define CTSP_CPP_TRIP_HPP

#include <ctsp/cpp/instance.hpp>
#include <ctsp/cpp/solution.hpp>

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace ctsp
{

/// The layout must outlive the trip and its instances.
class Trip : public Handle<ctsp_trip, ctsp_trip_free>
{
  public:
    explicit Trip(const Layout &layout) : Handle(ctsp_trip_create, layout.get())
    {
    }
    Trip &set_start(const std::string &name)
    {
        return set(ctsp_trip_set_start, name.c_str());
    }
    Trip &set_from(ctsp_location where)
    {
        return set(ctsp_trip_set_from, where);
    }
    Trip &add_end(const std::string &name)
    {
        return set(ctsp_trip_add_end, name.c_str());
    }
    Trip &set_open(bool open = true)
    {
        return set(ctsp_trip_set_open, open);
    }
    Trip &block_aisle(int32_t aisle, double from = 0,
                      double to = std::numeric_limits<double>::infinity())
    {
        return set(ctsp_trip_block_aisle, aisle, from, to);
    }
    Trip &block_walkway(const std::string &a, const std::string &b)
    {
        return set(ctsp_trip_block_walkway, a.c_str(), b.c_str());
    }
    Trip &set_skip_unreachable(bool skip = true)
    {
        return set(ctsp_trip_set_skip_unreachable, skip);
    }

    /// An empty `zone` puts all picks in one.
    [[nodiscard]] Instance instance(const std::vector<ctsp_location> &picks,
                                    const std::vector<int32_t> &zone = {}) const
    {
        return Instance(ctsp_instance_from_trip, get(), detail::count(picks.size()), picks.data(),
                        detail::labels(zone, picks.size()));
    }
    /// With the path of the `stock`, the first is that of an order.
    [[nodiscard]] Instance read_file(const std::string &path, const std::string &stock = {},
                                     const ctsp_read_options *options = nullptr) const
    {
        const ctsp_input bins = ctsp_input_file(stock.c_str());
        return Instance(ctsp_instance_read_trip, get(), ctsp_input_file(path.c_str()),
                        stock.empty() ? nullptr : &bins, options);
    }

  private:
    template <class Setter, class... Arguments> Trip &set(Setter setter, Arguments... arguments)
    {
        call(setter, get(), arguments...);
        return *this;
    }
};

/// The amount to take at each stop of a solution.
inline std::vector<double> takes(const Instance &instance, const Solution &solution)
{
    std::vector<double> amounts(static_cast<size_t>(ctsp_solution_size(solution.get())));
    call(ctsp_solution_takes, instance.get(), solution.get(), amounts.data());
    return amounts;
}

} // namespace ctsp

#endif
