// The C++17 wrapper: owning handles, exceptions, and lambdas as callbacks.
#include <ctsp/ctsp.hpp>

#include <iostream>

int main()
try {
    auto instance = ctsp::Instance::from_points({0, 0, 4, 4, 8, 8, 2, 6}, {0, 3, 0, 3, 0, 3, 6, 6},
                                                {1, 2, 1, 2, 1, 2, 3, 3});
    instance.set(ctsp_instance_set_start, 6);

    double reported = 0;
    ctsp::Config config(CTSP_PRESET_G5);
    config.set_seed(7).set_iterations(20).set_progress([&](const ctsp_solution *best) {
        reported = best != nullptr ? ctsp_solution_cost(best) : reported;
        return true;
    });

    const ctsp::Solution best = ctsp::solve(instance, config);
    std::cout << "cost " << best.cost() << " (last reported: " << reported << "):";
    for (const int32_t vertex : best) {
        std::cout << ' ' << vertex;
    }
    std::cout << '\n';
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
