// Trips through a warehouse.
#ifndef CTSP_CPP_TRIP_HPP
#define CTSP_CPP_TRIP_HPP

#include <ctsp/cpp/instance.hpp>

#include <cstdint>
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
    /// Applies a setter of ctsp/trip.h: trip.set(ctsp_trip_add_end, "packing").
    template <class Setter, class... Arguments> Trip &set(Setter setter, Arguments... arguments)
    {
        call(setter, get(), arguments...);
        return *this;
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
};

} // namespace ctsp

#endif
