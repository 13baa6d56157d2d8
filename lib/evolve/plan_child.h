/*
 * Edge assembly among plans. The tours that breed have one node for each cluster, and a child gets
 * its gates before it is judged: from the mate where it takes the mate's bridges, and then anew.
 */
#ifndef CTSP_EVOLVE_PLAN_CHILD_H
#define CTSP_EVOLVE_PLAN_CHILD_H

#include "clusters/choose_gates.h"
#include "evolve/assembly.h"

/* Its plan has the parent's ports, of which 2c is the entry if costs are asymmetric, and no tour.
 */
struct plan_child {
    struct planner planner;
    const struct port *mate;
    int64_t more_levels; /* that its bridges cross */
};

/*
 * As ctsp__assemble(). Whatever it returns, the ports stay changed until the plan is rewound to
 * MARK_MOVE.
 */
weight ctsp__assemble_plan(struct plan_child *child, struct assembly *assembly,
                           const struct ab_cycles *ab, int32_t head);

#endif
