/* What is written reads back as it was. */
#include "base/random.h"
#include "support/puzzle.h"
#include "support/reading.h"
#include "support/testing.h"

static void assert_instances_survive(ctsp_format format, unsigned features)
{
    struct text text = {NULL, 0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 1 + (int32_t)(seed % 14), features);
        ctsp_instance *instance = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        assert_ok(ctsp_instance_write(instance, format, text_output(&text), NULL));
        assert_reads_as(instance, text_input(&text), NULL);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
    text_free(&text);
}

static void gtsp_holds_every_instance(void **state)
{
    (void)state;
    assert_instances_survive(CTSP_FORMAT_GTSP, PUZZLE_EVERYTHING);
}

static void csv_holds_costs_and_nested_clusters(void **state)
{
    (void)state;
    assert_instances_survive(CTSP_FORMAT_CSV, PUZZLE_ASYMMETRIC | PUZZLE_FORBIDDEN | PUZZLE_NESTED |
                                                  PUZZLE_HARSH_COSTS);
}

static void assert_solution_survives(const ctsp_instance *instance, const int32_t *order)
{
    int32_t size = ctsp_instance_size(instance);
    ctsp_solution *solution = NULL;
    assert_ok(ctsp_solution_create(instance, size, order, &solution, NULL));
    struct text text = {NULL, 0};
    for (int format = CTSP_FORMAT_TOUR; format <= CTSP_FORMAT_JSON; format++) {
        ctsp_solution *again = NULL;
        ctsp_error error;
        assert_ok(
            ctsp_solution_write(instance, solution, (ctsp_format)format, text_output(&text), NULL));
        if (ctsp_solution_read(instance, text_input(&text), NULL, &again, &error) != CTSP_OK) {
            fail_msg("%s in\n%s", error.message, text.bytes);
        }
        assert_memory_equal(ctsp_solution_order(again), ctsp_solution_order(solution),
                            (size_t)size * sizeof *order);
        ctsp_solution_free(again);
    }
    text_free(&text);
    ctsp_solution_free(solution);
}

static void tours_survive_as_tour_csv_and_json(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 500; seed++) {
        struct puzzle *puzzle = puzzle_planted(seed, 1 + (int32_t)(seed % 30), PUZZLE_EVERYTHING);
        ctsp_instance *instance = NULL;
        assert_ok(puzzle_instance(puzzle, NULL, &instance, NULL));
        assert_solution_survives(instance, puzzle->planted);
        ctsp_instance_free(instance);
        puzzle_free(puzzle);
    }
}

/* A quoted cell of awkward pieces, which its last letter makes unlike that of any other row. */
static void add_awkward_cell(struct text *text, struct random *random, int row)
{
    static const char *const pieces[] = {"\"\"", ",", ";", "\t", "\n", "|",
                                         "'",    "=", "-", "+",  "@",  " ",
                                         "\\",   "<", "1", "x",  "é",  "\xf0\x9f\x9a\x9a",
                                         "EOF",  "["};
    text_add_string(text, "\"");
    for (int32_t count = random_below(random, 5); count > 0; count--) {
        text_add_string(text, pieces[random_below(random, sizeof pieces / sizeof *pieces)]);
    }
    text_add(text, &"ABCD"[row], 1);
    text_add_string(text, "\",");
}

static void awkward_text_survives_in_ids_and_clusters(void **state)
{
    (void)state;
    static const char *const places[] = {"0,0\n", "0,1\n", "1,1\n", "1,0\n"};
    static const int32_t order[] = {0, 3, 2, 1};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        struct random random = random_stream(seed, 0);
        struct text text = {NULL, 0};
        text_add_string(&text, "id,zone,note,x,y\n");
        for (int cell = 0; cell < 12; cell++) {
            add_awkward_cell(&text, &random, cell / 3);
            text_add_string(&text, cell % 3 == 2 ? places[cell / 3] : "");
        }
        ctsp_instance *instance = read_instance(text_input(&text), NULL);
        assert_solution_survives(instance, order);
        if (seed % 2 == 1) {
            /* This makes the table a matrix, with the IDs in its header too. */
            assert_ok(ctsp_instance_forbid_edge(instance, 0, 2, CTSP_ONE_WAY, NULL));
        }
        assert_ok(ctsp_instance_write(instance, CTSP_FORMAT_CSV, text_output(&text), NULL));
        assert_reads_as(instance, text_input(&text), NULL);
        ctsp_instance_free(instance);
        text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gtsp_holds_every_instance),
        cmocka_unit_test(csv_holds_costs_and_nested_clusters),
        cmocka_unit_test(tours_survive_as_tour_csv_and_json),
        cmocka_unit_test(awkward_text_survives_in_ids_and_clusters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
