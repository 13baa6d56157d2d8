/* libctsp: the Clustered Travelling Salesman Problem. This header includes all the others. */
#ifndef CTSP_CTSP_H
#define CTSP_CTSP_H

#include <ctsp/base.h>
#include <ctsp/choices.h>
#include <ctsp/config.h>
#include <ctsp/elite.h>
#include <ctsp/generate.h>
#include <ctsp/instance.h>
#include <ctsp/io.h>
#include <ctsp/operators.h>
#include <ctsp/roads.h>
#include <ctsp/route.h>
#include <ctsp/schedule.h>
#include <ctsp/search.h>
#include <ctsp/solution.h>
#include <ctsp/solve.h>
#include <ctsp/trip.h>
#include <ctsp/walk.h>
#include <ctsp/warehouse.h>
#include <ctsp/workspace.h>

#endif
