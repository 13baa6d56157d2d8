/* Precedences that are given many at a time: a standing order, and a cluster that comes first. */
#include "base/error.h"
#include "model/precedence.h"

#include <ctsp/route.h>

/* Each pair is added, not only the neighbours, since a route with choices may miss a cluster. */
static ctsp_status cluster_order_add(ctsp_instance *instance, int32_t count, const int32_t *labels,
                                     ctsp_error *error)
{
    for (int32_t first = 0; first < count; first++) {
        bool present = ctsp__cluster_with_label(instance, labels[first]) >= 0;
        for (int32_t second = first + 1; present && second < count; second++) {
            if (ctsp__cluster_with_label(instance, labels[second]) >= 0) {
                CTSP_TRY(
                    ctsp_instance_add_precedence(instance, labels[first], labels[second], error));
            }
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp_instance_add_cluster_order(ctsp_instance *instance, int32_t count,
                                            const int32_t *labels, ctsp_error *error)
{
    if (!instance || (!labels && count > 0)) {
        return ctsp__fail_null(error, instance ? "the labels" : "the instance");
    }
    if (count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there cannot be %ld labels", (long)count);
    }
    int32_t before = instance->precedence_count;
    ctsp_status status = cluster_order_add(instance, count, labels, error);
    if (status != CTSP_OK) {
        instance->precedence_count = before;
    }
    return status;
}

static ctsp_status cluster_order_lead(ctsp_instance *instance, int32_t first, ctsp_error *error)
{
    int32_t home = instance->start >= 0 ? instance->cluster_of[instance->start] : -1;
    int32_t count = 0;
    struct pair *pairs = ctsp__precedences(instance, &instance->arena, &count);
    int32_t earlier = -1;
    for (int32_t i = 0; i < count; i++) {
        earlier = pairs[i].second == first && pairs[i].first != home ? pairs[i].first : earlier;
    }
    ctsp__arena_drop(&instance->arena, pairs);
    if (!pairs) {
        return ctsp__fail_memory(error);
    }
    if (earlier >= 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                         "cluster %s cannot come first: it has to wait for cluster %s",
                         ctsp__mention_cluster(instance, 0, first).text,
                         ctsp__mention_cluster(instance, 0, earlier).text);
    }
    const int32_t *labels = instance->levels[0].labels;
    for (int32_t other = 0; other < instance->levels[0].count; other++) {
        if (other != first && other != home) {
            CTSP_TRY(ctsp_instance_add_precedence(instance, labels[first], labels[other], error));
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp_instance_add_first_cluster(ctsp_instance *instance, int32_t label,
                                            ctsp_error *error)
{
    if (!instance) {
        return ctsp__fail_null(error, "the instance");
    }
    int32_t first = ctsp__cluster_with_label(instance, label);
    int32_t before = instance->precedence_count;
    ctsp_status status = first < 0 ? CTSP_OK : cluster_order_lead(instance, first, error);
    if (status != CTSP_OK) {
        instance->precedence_count = before;
    }
    return status;
}
