// The C++ wrapper's workspace and moves.
#include <ctsp/ctsp.hpp>

#include <cmath>
#include <csetjmp>
#include <cstdarg>

extern "C" {
#include <cmocka.h>
}

namespace
{

using Route = std::vector<int32_t>;

// The status that the body throws. Any other exception counts as a callback's.
template <class Body> ctsp_status thrown_by(Body body)
{
    try {
        body();
    } catch (const ctsp::Error &error) {
        return error.status();
    } catch (const std::range_error &) {
        return CTSP_ERROR_CALLBACK;
    }
    return CTSP_OK;
}

ctsp::Instance ruler()
{
    return ctsp::Instance::from_points({0, 1, 2, 3, 4, 5, 6, 7}, std::vector<double>(8));
}

void a_workspace_improves_and_inserts(void ** /*state*/)
{
    ctsp::Instance instance = ruler();
    instance.set(ctsp_instance_set_open, true).add_rule([](int32_t count, const int32_t *order) {
        if (order[0] == 7) {
            throw std::range_error("no depot");
        }
        return count > 5 ? 1.0 : 0.0;
    });
    ctsp::Workspace workspace(instance, 6);
    Route route{0, 6, 2, 4};
    assert_true(workspace.improve(route) == 6.0 && route == Route({0, 2, 4, 6}));
    const auto place = workspace.insertion(route, 7);
    assert_true(place && place->position == 4 && place->extra_cost == 1.0);
    route.push_back(7);
    assert_false(workspace.insertion(route, 1).has_value());
    assert_int_equal(thrown_by([&] { return workspace.insertion(route, 2); }), CTSP_ERROR_INVALID);
    route.push_back(1);
    assert_int_equal(thrown_by([&] { workspace.improve(route, 3); }), CTSP_ERROR_NOT_FOUND);
    route = {7, 1, 2};
    assert_int_equal(thrown_by([&] { workspace.improve(route); }), CTSP_ERROR_CALLBACK);
    assert_int_equal(thrown_by([&] { return workspace.insertion(route, 3); }), CTSP_ERROR_CALLBACK);
    assert_int_equal(thrown_by([&] { return ctsp::Workspace(instance, 0); }), CTSP_ERROR_INVALID);
}

void moves_are_priced_and_made(void ** /*state*/)
{
    const ctsp::Instance instance = ruler();
    ctsp::Solution tour = ctsp::repair(instance, {0, 1, 2, 3, 4, 5, 6, 7});
    ctsp::Search search(ctsp_search_create, instance.get(), nullptr);
    const ctsp::Moves moves(search.get(), tour.get());
    const ctsp_move turn{2, 4, 2, true};
    assert_true(moves.price(turn) == 4.0 && std::isinf(moves.price(turn, 0.0)));
    moves.apply(turn);
    assert_true(moves.position(4) == 2 && tour.cost() == 18.0);
    moves.improve_around({1, 4});
    assert_true(tour.cost() == 14.0);
    assert_int_equal(thrown_by([&] { return moves.position(8); }), CTSP_ERROR_INVALID);
    assert_int_equal(thrown_by([&] { return moves.price({1, 8, 1, true}); }), CTSP_ERROR_INVALID);
    assert_int_equal(thrown_by([&] { moves.apply({0, 1, 5, false}); }), CTSP_ERROR_INVALID);
}

} // namespace

int main()
{
    const CMUnitTest tests[] = {cmocka_unit_test(a_workspace_improves_and_inserts),
                                cmocka_unit_test(moves_are_priced_and_made)};
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
