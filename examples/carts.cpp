// Batches orders into picking carts. A cart holds a few orders, and its picker walks one route
// through all of their picks, ambient goods and then chilled ones. One instance has every pick of
// the wave, and a workspace prices the route of each batch that is tried.
#include <ctsp/ctsp.hpp>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <random>
#include <vector>

namespace
{

constexpr size_t order_count = 48;
constexpr size_t totes = 6; // the orders that a cart holds
constexpr size_t most_lines = 5;
constexpr int32_t aisles = 20;
constexpr int32_t ambient = 0;
constexpr int32_t chilled = 1;

using Route = std::vector<int32_t>;

struct Wave {
    std::vector<ctsp_location> picks; // pick i is vertex i + 1, after the depot
    std::vector<int32_t> zones;
    std::vector<size_t> order_of{order_count}; // per vertex
    std::vector<Route> lines;                  // per order: its vertices
};

struct Cart {
    std::vector<size_t> orders;
    Route route{0};
    double metres = 0.0;
};

// The picks of an order lie in a few aisles side by side, as goods of one kind do.
Wave draw_wave()
{
    std::minstd_rand random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same wave every time
    const auto below = [&](size_t bound) { return static_cast<int32_t>(random() % bound); };
    Wave wave;
    wave.lines.resize(order_count);
    for (size_t order = 0; order < order_count; order++) {
        const int32_t first_aisle = 1 + below(aisles - 4);
        for (int32_t left = 1 + below(most_lines); left > 0; left--) {
            const int32_t aisle = first_aisle + below(5);
            wave.picks.push_back({nullptr, aisle, 0.5 + below(30)});
            wave.zones.push_back(aisle > aisles - 4 ? chilled : ambient);
            wave.order_of.push_back(order);
            wave.lines[order].push_back(static_cast<int32_t>(wave.picks.size()));
        }
    }
    return wave;
}

ctsp::Instance instance_of(const Wave &wave, const ctsp::Layout &layout)
{
    ctsp::Instance instance(ctsp_instance_from_picks, layout.get(),
                            static_cast<int32_t>(wave.picks.size()), wave.picks.data(),
                            wave.zones.data(), nullptr, nullptr);
    instance.set(ctsp_instance_add_precedence, ambient, chilled);
    return instance;
}

class Batcher
{
  public:
    Batcher(const Wave &wave, const ctsp::Instance &instance)
        : wave_(wave), workspace_(instance, 1 + totes * most_lines)
    {
    }
    // The cart with one more order, and without `leaving` if it has that.
    Cart changed(Cart cart, size_t coming, size_t leaving = order_count + 1)
    {
        const auto leaves = [&](int32_t pick) {
            return wave_.order_of[static_cast<size_t>(pick)] == leaving;
        };
        cart.route.erase(std::remove_if(cart.route.begin(), cart.route.end(), leaves),
                         cart.route.end());
        cart.orders.erase(std::remove(cart.orders.begin(), cart.orders.end(), leaving),
                          cart.orders.end());
        cart.orders.push_back(coming);
        for (const int32_t pick : wave_.lines[coming]) {
            const size_t position = workspace_.insertion(cart.route, pick).value().position;
            cart.route.insert(cart.route.begin() + static_cast<ptrdiff_t>(position), pick);
        }
        cart.metres = workspace_.improve(cart.route);
        return cart;
    }
    // Exchanges an order of one cart for one of the other, wherever that shortens their walks.
    bool exchange(Cart &a, Cart &b)
    {
        bool gained = false;
        for (const size_t from_a : std::vector<size_t>(a.orders)) {
            for (const size_t from_b : std::vector<size_t>(b.orders)) {
                Cart new_a = changed(a, from_b, from_a);
                Cart new_b = changed(b, from_a, from_b);
                if (new_a.metres + new_b.metres < a.metres + b.metres - 1e-6) {
                    a = std::move(new_a);
                    b = std::move(new_b);
                    gained = true;
                    break;
                }
            }
        }
        return gained;
    }
    // Routes each cart with care, and returns the metres of all.
    double finish(std::vector<Cart> &carts)
    {
        double metres = 0.0;
        for (Cart &cart : carts) {
            cart.metres = workspace_.improve(cart.route, static_cast<int32_t>(cart.route.size()));
            metres += cart.metres;
        }
        return metres;
    }

  private:
    const Wave &wave_;
    ctsp::Workspace workspace_;
};

bool batch()
{
    const double cross_aisles[] = {0, 15, 30};
    ctsp::Layout layout(ctsp_layout_create_aisles, aisles, 3.0, 3, cross_aisles, 30.0);
    ctsp::call(ctsp_layout_finish, layout.get(), ctsp_location{nullptr, 1, 0.0});
    const Wave wave = draw_wave();
    const ctsp::Instance instance = instance_of(wave, layout);
    Batcher batcher(wave, instance);

    std::vector<Cart> carts(order_count / totes);
    for (size_t order = 0; order < order_count; order++) {
        carts[order / totes] = batcher.changed(carts[order / totes], order);
    }
    const double before = batcher.finish(carts);
    for (bool gained = true; gained;) {
        gained = false;
        for (size_t a = 0; a < carts.size(); a++) {
            for (size_t b = 0; b < a; b++) {
                gained |= batcher.exchange(carts[a], carts[b]);
            }
        }
    }
    const double after = batcher.finish(carts);

    size_t picked = 0;
    for (const Cart &cart : carts) {
        std::printf("%3.0f m for %2zu picks, of orders", cart.metres, cart.route.size() - 1);
        for (const size_t order : cart.orders) {
            std::printf(" %zu", order + 1);
        }
        std::printf("\n");
        picked += cart.route.size() - 1;
    }
    std::printf("%.0f m with orders as they came, %.0f m now: saved %.1f%%\n", before, after,
                100.0 * (1.0 - after / before));
    return picked == wave.picks.size() && after < before;
}

} // namespace

int main()
{
    try {
        return batch() ? 0 : 1;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
