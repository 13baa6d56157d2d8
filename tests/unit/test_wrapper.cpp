// The C++ wrapper: what it adds to the C calls.
#include <ctsp/ctsp.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <numeric>
#include <thread>

extern "C" {
#include <cmocka.h>
}

namespace
{

struct Own {
    int number;
};

// Whether the body throws an exception of this type that passes the test.
template <class Exception, class Body, class Test> bool throws(Body body, Test test)
{
    try {
        body();
    } catch (const Exception &exception) {
        return test(exception);
    }
    return false;
}

template <class Body> bool fails_with(ctsp_status status, Body body)
{
    return throws<ctsp::Error>(body, [=](const ctsp::Error &e) { return e.status() == status; });
}

// Points on a line, one apart: the best tour costs 2 (n - 1).
ctsp::Instance line(size_t n)
{
    return ctsp::Instance::from_function(
        n, [](int32_t from, int32_t to) { return std::abs(from - to); }, true);
}

void each_constructor_gives_the_same_optimum(void ** /*state*/)
{
    const auto points = ctsp::Instance::from_points({0, 1, 2}, {0, 0, 0}, {7, 7, 9});
    const auto matrix = ctsp::Instance::from_matrix(3, {0, 1, 2, 1, 0, 1, 2, 1, 0});
    assert_true(ctsp::solve(points).cost() == 4);
    assert_true(ctsp::solve(matrix).cost() == 4);
    assert_true(ctsp::solve(line(3)).cost() == 4);
}

void a_moved_instance_keeps_its_cost_function(void ** /*state*/)
{
    std::vector<ctsp::Instance> instances;
    instances.push_back(line(2000));
    instances.push_back(line(2));
    assert_true(instances[0].cost(3, 1999) == 1996);
}

void failures_are_thrown_where_they_happen(void ** /*state*/)
{
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { ctsp::Instance::from_points({0, 1}, {0}); }));
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { ctsp::Instance::from_matrix(2, {0, 1}); }));
    assert_true(fails_with(CTSP_ERROR_IO, [] { ctsp::Instance::read_file("no/such.gtsp"); }));
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { line(3).set(ctsp_instance_set_start, 3); }));
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { line(3).add_level({0, 0}); }));
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { ctsp::Config().set_iterations(-1); }));
    assert_true(fails_with(CTSP_ERROR_INVALID, [] { return ctsp::Solution(line(3), {0, 1, 1}); }));
}

void lambdas_make_a_pipeline(void ** /*state*/)
{
    std::atomic<int> improved{0};
    int relinked = 0;
    ctsp::Config config(CTSP_PRESET_EMPTY);
    config.set_iterations(6)
        .set_threads(2)
        .set_construct([](ctsp_search *search, ctsp_solution *tour) {
            int32_t *order = ctsp_search_edit(search, tour);
            std::iota(order, order + ctsp_solution_size(tour), 0);
        })
        .add_improve([&](ctsp_search *, ctsp_solution *) { improved++; })
        .add_relink(CTSP_AT_END, [&](auto...) { relinked++; });

    const ctsp::Solution best = ctsp::solve(line(30), config);
    assert_true(std::is_sorted(best.begin(), best.end()));
    assert_int_equal(best.stop_reason(), CTSP_STOP_ITERATIONS);
    assert_int_equal(improved, 6);
    assert_int_equal(relinked, 1);
}

void built_in_callbacks_mix_with_lambdas(void ** /*state*/)
{
    const ctsp::Instance instance(ctsp_generate, CTSP_STYLE_GRID, 80, 6, 1U);
    ctsp::Config by_hand(CTSP_PRESET_EMPTY);
    by_hand.set_construct(ctsp_construct_nearest_insertion)
        .add_improve([](auto *search, auto *tour) {
            ctsp::check(search, ctsp_improve_two_opt(search, tour, nullptr));
        })
        .add_relink(CTSP_EACH_ITERATION, ctsp_relink_rc2)
        .add_relink(CTSP_AT_END, ctsp_relink_rc1);
    const auto ours = ctsp::solve(instance, by_hand.set_iterations(9));
    const auto theirs = ctsp::solve(instance, ctsp::Config(CTSP_PRESET_G4).set_iterations(9));
    assert_true(std::equal(ours.begin(), ours.end(), theirs.begin()));
    assert_int_equal(ours.iterations(), 9);

    by_hand.add_improve(ctsp_improve_vnd).add_neighbourhood(ctsp_improve_two_swap);
    by_hand.add_neighbourhood([](ctsp_search *search, ctsp_solution *tour) {
        ctsp::check(search, ctsp_search_offer(search, tour));
    });
    assert_true(throws<ctsp::Error>([&] { ctsp::solve(instance, by_hand); },
                                    [](const ctsp::Error &error) {
                                        return std::string(error.what()).find("only a relink") == 0;
                                    }));
}

void only_a_construction_may_throw_that_it_found_no_tour(void ** /*state*/)
{
    const auto give_up = [](ctsp_search *, ctsp_solution *) {
        throw ctsp::Error(CTSP_ERROR_NOT_FOUND, "a dead end");
    };
    const auto fail = [](ctsp_search *, ctsp_solution *) {
        throw ctsp::Error(CTSP_ERROR_IO, "no map");
    };
    const auto g1 = [] { return ctsp::Config(CTSP_PRESET_G1).set_iterations(3); };
    assert_int_equal(ctsp::solve(line(30), g1().set_construct(give_up)).iterations(), 3);
    assert_true(
        fails_with(CTSP_ERROR_IO, [&] { ctsp::solve(line(30), g1().set_construct(fail)); }));
    assert_true(fails_with(CTSP_ERROR_NOT_FOUND,
                           [&] { ctsp::solve(line(30), g1().add_improve(give_up)); }));
}

void a_setting_that_is_made_again_replaces_the_old_one(void ** /*state*/)
{
    const auto held = std::make_shared<int>();
    ctsp::Config config(CTSP_PRESET_G1);
    config.set_iterations(5).set_progress([held](const ctsp_solution *) { return false; });
    config.set_iterations(2).set_progress([](const ctsp_solution *) { return true; });
    assert_true(fails_with(CTSP_ERROR_INVALID, [&] { config.set_iterations(0); }));
    assert_int_equal(held.use_count(), 1);
    assert_int_equal(ctsp::solve(line(30), config).iterations(), 2);
}

void tours_are_repaired_merged_and_started_from(void ** /*state*/)
{
    const ctsp::Instance instance = line(6);
    std::vector<ctsp::Solution> tours;
    tours.emplace_back(instance, std::vector<int32_t>{0, 3, 1, 4, 2, 5});
    tours.push_back(ctsp::repair(instance, {0, 2, 5}));
    assert_true(tours[0][1] == 3 && tours[0].cost() == 18 && tours[1].cost() == 10);
    assert_true(ctsp::merge(instance, tours).cost() == 10);

    ctsp::Config config;
    config.set_time_limit(0).set_initial(tours[0]);
    tours.clear();
    assert_true(ctsp::solve(instance, config).cost() == 18);
}

void an_exception_from_progress_reaches_the_caller(void ** /*state*/)
{
    ctsp::Config config(CTSP_PRESET_G1);
    config.set_progress([](const ctsp_solution *) -> bool { throw Own{3}; });
    assert_true(throws<Own>([&] { ctsp::solve(line(30), config); },
                            [](const Own &own) { return own.number == 3; }));
}

void concurrent_solves_each_get_their_own_exception(void ** /*state*/)
{
    ctsp::Config config(CTSP_PRESET_G1);
    config.set_threads(2).add_improve(
        [](ctsp_search *, ctsp_solution *tour) { throw Own{ctsp_solution_size(tour)}; });

    std::atomic<int> right{0};
    std::vector<std::thread> threads;
    for (int n = 30; n < 34; n++) {
        threads.emplace_back([&, n] {
            if (throws<Own>([&] { ctsp::solve(line(static_cast<size_t>(n)), config); },
                            [n](const Own &own) { return own.number == n; })) {
                right++;
            }
        });
    }
    for (std::thread &thread : threads) {
        thread.join();
    }
    assert_int_equal(right, 4);
}

void a_status_that_a_lambda_returns_reaches_the_caller(void ** /*state*/)
{
    const auto io = [](auto...) { return CTSP_ERROR_IO; };
    const auto fine = [](auto...) { return CTSP_OK; };
    const auto g1 = [] { return ctsp::Config(CTSP_PRESET_G1).set_iterations(3); };
    const std::function<ctsp_status(ctsp_search *, ctsp_solution *)> wrapped = io;
    for (const ctsp::Config &config :
         {g1().set_construct(io), g1().add_improve(io), g1().add_improve(wrapped),
          g1().add_improve(ctsp_improve_vnd).add_neighbourhood(io), g1().set_progress(io),
          g1().add_relink(CTSP_EACH_ITERATION, io), g1().add_relink(CTSP_AT_END, io)}) {
        assert_true(fails_with(CTSP_ERROR_IO, [&] { ctsp::solve(line(30), config); }));
    }
    const ctsp::Config::TourLambda silent = [](ctsp_search *, ctsp_solution *) {};
    for (const ctsp::Config &config :
         {g1().add_improve(fine), g1().set_progress(fine), g1().add_improve(silent),
          g1().set_construct([](auto...) { return CTSP_ERROR_NOT_FOUND; }),
          g1().set(ctsp_config_set_progress, nullptr, nullptr)}) {
        assert_int_equal(ctsp::solve(line(30), config).iterations(), 3);
    }
}

// line(), whose costs throw whenever `broken` says so.
ctsp::Instance fragile_line(size_t n, const std::function<bool()> &broken)
{
    return ctsp::Instance::from_function(
        n, [=](int32_t from, int32_t to) { return broken() ? throw Own{7} : std::abs(from - to); },
        true);
}

template <class Body> bool throws_seven(Body body)
{
    return throws<Own>(body, [](const Own &own) { return own.number == 7; });
}

void an_exception_from_a_cost_reaches_each_kind_of_call(void ** /*state*/)
{
    assert_true(throws_seven([] { fragile_line(4, [] { return true; }); }));
    bool broken = false;
    const ctsp::Instance instance = fragile_line(4, [&] { return broken; });
    std::vector<ctsp::Solution> tours;
    tours.push_back(ctsp::solve(instance));
    broken = true;
    assert_true(throws_seven([&] { return instance.cost(0, 1); }));
    assert_true(throws_seven([&] { return ctsp::Solution(instance, {0, 1, 2, 3}); }));
    assert_true(throws_seven([&] { ctsp::solve(instance); }));
    assert_true(throws_seven([&] { ctsp::repair(instance, {0, 2}); }));
    assert_true(throws_seven([&] { ctsp::merge(instance, tours); }));
    assert_true(std::isinf(ctsp_instance_cost(instance.get(), 0, 1)));
    broken = false;
    assert_true(throws_seven([&] { instance.rethrow(); }));
    assert_true(ctsp::solve(instance).cost() == 6);
}

// The solve has no limit, so only the exception can end it.
void an_exception_from_a_cost_ends_the_solve_on_any_thread(void ** /*state*/)
{
    static thread_local bool improving = false;
    const std::thread::id caller = std::this_thread::get_id();
    const ctsp_progress_fn go_on = [](const ctsp_solution *, void *) { return true; };
    for (const bool on_caller : {true, false}) {
        const ctsp::Instance instance = fragile_line(
            30, [&] { return improving && (std::this_thread::get_id() == caller) == on_caller; });
        ctsp::Config config(CTSP_PRESET_G1);
        config.set_threads(2).set_iterations(INT64_MAX);
        config.add_improve([&](ctsp_search *, ctsp_solution *) {
            improving = true;
            ctsp_instance_cost(instance.get(), 0, 1);
            improving = false;
        });
        assert_true(throws_seven([&] { ctsp::solve(instance, config); }));
        config.set(ctsp_config_set_progress, go_on, nullptr);
        assert_true(throws_seven([&] { ctsp::solve(instance, config); }));
        assert_true(ctsp::solve(instance).cost() == 58);
    }
}

void rules_on_single_stops_reach_the_solve(void ** /*state*/)
{
    auto instance = ctsp::Instance::from_points({0, 10, 20, 30}, {0, 0, 0, 0});
    instance.set_ranks({0, 2, 1, CTSP_NO_RANK}).set(ctsp_instance_add_stop_precedence, 3, 2);
    instance.set(ctsp_instance_set_window, 2, 50, 60).set(ctsp_instance_set_service, 2, 4);
    instance.set(ctsp_instance_set_speed, 2).set(ctsp_instance_set_late_cost, 1);
    assert_true(ctsp::solve(instance).schedule(instance)[3].start == 59);
    instance.set_times(std::vector<double>(16, 1.0));
    assert_true(ctsp::solve(instance).schedule(instance)[4].arrival == 56);

    auto ruled = ctsp::Instance::from_points({0, 10, 20, 30}, {0, 0, 0, 0});
    ruled.add_rule([](int32_t, const int32_t *order) { return std::abs(order[1] - 2); });
    assert_int_equal(ctsp::solve(ruled)[1], 2);
    ruled.add_rule([](int32_t, const int32_t *) -> double { throw Own{7}; });
    assert_true(throws_seven([&] { ctsp::solve(ruled); }));
}

// Three aisles of length 20, 4 apart. The depot and the dock are at opposite corners.
ctsp::Layout three_aisles()
{
    const double crossings[] = {0, 20};
    ctsp::Layout layout(ctsp_layout_create_aisles, 3, 4.0, 2, &crossings[0], 0.0);
    ctsp::call(ctsp_layout_add_place, layout.get(), "dock", ctsp_location{nullptr, 3, 20});
    ctsp::call(ctsp_layout_finish, layout.get(), ctsp_location{nullptr, 1, 0});
    return layout;
}

double walk_to_one_pick(const ctsp::Trip &trip)
{
    return ctsp::solve(trip.instance({{nullptr, 2, 5}})).cost();
}

void the_settings_of_a_trip_change_the_walk(void ** /*state*/)
{
    using ctsp::Trip;
    const ctsp::Layout layout = three_aisles();
    assert_true(walk_to_one_pick(Trip(layout)) == 18);
    assert_true(walk_to_one_pick(Trip(layout).set(ctsp_trip_set_open, true)) == 9);
    assert_true(walk_to_one_pick(Trip(layout).set(ctsp_trip_add_end, "dock")) == 28);
    assert_true(walk_to_one_pick(Trip(layout).set(ctsp_trip_block_aisle, 2, 1, 3)) == 78);
    assert_true(fails_with(CTSP_ERROR_IO, [&] { (void)Trip(layout).read_file("no/such.csv"); }));
}

void stock_is_taken_from_the_near_bins(void ** /*state*/)
{
    auto instance = ctsp::Instance::from_points({0, 1, 2, 50}, {0, 0, 0, 0});
    instance.set_stock({CTSP_NO_CHOICE, 0, 0, 0}, {0, 3, 3, 9}, {6});
    const ctsp::Solution route = ctsp::solve(instance);
    std::vector<double> amounts = route.amounts(instance);
    std::sort(amounts.begin(), amounts.end());
    assert_true(route.cost() == 4);
    assert_true(amounts == std::vector<double>({0, 3, 3}));
}

} // namespace

int main()
{
    const CMUnitTest tests[] = {
        cmocka_unit_test(each_constructor_gives_the_same_optimum),
        cmocka_unit_test(a_moved_instance_keeps_its_cost_function),
        cmocka_unit_test(failures_are_thrown_where_they_happen),
        cmocka_unit_test(rules_on_single_stops_reach_the_solve),
        cmocka_unit_test(the_settings_of_a_trip_change_the_walk),
        cmocka_unit_test(stock_is_taken_from_the_near_bins),
        cmocka_unit_test(lambdas_make_a_pipeline),
        cmocka_unit_test(built_in_callbacks_mix_with_lambdas),
        cmocka_unit_test(only_a_construction_may_throw_that_it_found_no_tour),
        cmocka_unit_test(a_setting_that_is_made_again_replaces_the_old_one),
        cmocka_unit_test(tours_are_repaired_merged_and_started_from),
        cmocka_unit_test(an_exception_from_progress_reaches_the_caller),
        cmocka_unit_test(concurrent_solves_each_get_their_own_exception),
        cmocka_unit_test(a_status_that_a_lambda_returns_reaches_the_caller),
        cmocka_unit_test(an_exception_from_a_cost_reaches_each_kind_of_call),
        cmocka_unit_test(an_exception_from_a_cost_ends_the_solve_on_any_thread),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
