// The C++ wrapper's calls for files and roads.
#include <ctsp/ctsp.hpp>

#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <cstring>

extern "C" {
#include <cmocka.h>
}

namespace
{

ctsp_input text(const char *content)
{
    return ctsp_input_memory("in", content, std::strlen(content));
}

void options_reach_the_reader(void ** /*state*/)
{
    const ctsp_input roads = text("from,to,km,minutes\na,b,1,5\nb,c,2,6\n");
    ctsp::ReadOptions options(ctsp_read_options_create);
    ctsp::call(ctsp_read_options_set_column, options.get(), CTSP_COLUMN_COST, "minutes");
    ctsp::call(ctsp_read_options_set_mirror, options.get(), false);
    const auto one_way = ctsp::Instance::read(roads, options.get());
    assert_true(one_way.cost(0, 1) == 5 && std::isinf(one_way.cost(1, 0)));

    const ctsp_input timed = text("x,y,zone,open,close\n0,0,a,0,99\n3,4,a,20,30\n");
    ctsp::ReadOptions windows(ctsp_read_options_create);
    ctsp::call(ctsp_read_options_set_windows, windows.get(), true);
    const auto waiting = ctsp::Instance::read(timed, windows.get());
    assert_true(waiting.notes().empty());
    assert_true(ctsp::Instance::read(timed).notes().find("--windows") != std::string::npos);
}

void a_dead_end_is_left_the_way_it_was_entered(void ** /*state*/)
{
    auto roads = ctsp::Instance::read(text("from,to,cost\na,b,1\nb,c,2\n"));
    roads.set(ctsp_instance_allow_revisits);
    assert_int_equal(ctsp_instance_next_hop(roads.get(), 2, 0), 1);
    assert_true(ctsp::solve(roads).cost() == 6);
}

void each_tour_of_a_file_is_read_and_checked(void ** /*state*/)
{
    const auto box = ctsp::Instance::from_points({0, 0, 4, 4}, {0, 3, 3, 0});
    const auto tours = ctsp::read_solutions(box, text("[[0,1,2,3],[0,2,1,3]]"));
    assert_true(tours.size() == 2 && tours[0].cost() == 14 && tours[1].cost() == 18);
    ctsp_status status = CTSP_OK;
    try {
        ctsp::read_solutions(box, text("[[0,1,2,3],[0,2,2,3]]"));
    } catch (const ctsp::Error &error) {
        status = error.status();
    }
    assert_int_equal(status, CTSP_ERROR_FORMAT);
}

void a_format_that_fits_has_no_notes(void ** /*state*/)
{
    const auto plane = ctsp::Instance::from_points({0, 3}, {0, 4});
    assert_true(ctsp::format_notes(plane, CTSP_FORMAT_CSV).empty());
    assert_false(ctsp::format_notes(plane, CTSP_FORMAT_GEOJSON).empty());
}

} // namespace

int main()
{
    const CMUnitTest tests[] = {
        cmocka_unit_test(options_reach_the_reader),
        cmocka_unit_test(a_dead_end_is_left_the_way_it_was_entered),
        cmocka_unit_test(each_tour_of_a_file_is_read_and_checked),
        cmocka_unit_test(a_format_that_fits_has_no_notes),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
