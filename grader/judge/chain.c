#include "grader/judge/chain.h"

#define ONE_FAULT_SHARE 0.5

enum {
    MOST_FAULTS_SHOWN = 3,
    FEWEST_RIGHT_STEPS = 2,
};

void chain_fault(Work *work, Result *result, Chain *chain, size_t weight, const char *finding)
{
    if (chain->faults < MOST_FAULTS_SHOWN) {
        result_say(work, result, MESSAGE_FINDING, "%s", finding);
    }
    chain->faults += weight;
}

void chain_award(Work *work, Result *result, Chain chain)
{
    if (chain.faults == 0) {
        result_correct(result);
    } else if (chain.faults > 1) {
        result_award(work, result, 0, "as more than one step is wrong or missing");
    } else if (chain.right < FEWEST_RIGHT_STEPS) {
        result_award(work, result, 0, "as fewer than two steps are right");
    } else {
        result_award(work, result, ONE_FAULT_SHARE, "as only one step is wrong or missing (× 0.5)");
    }
}
