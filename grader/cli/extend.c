#include "grader/cli/load.h"
#include "grader/support/terminal.h"

static int run(Work *work, const Arguments *arguments)
{
    const char *text = arguments_get(arguments, "--until", "");
    Timestamp timestamp;
    Ledger ledger;
    Record before;
    Record after;
    if (!timestamp_parse(work, text, DATE_ORDER_UNKNOWN, &timestamp)) {
        return command_fail(work, "--until takes a time such as '2027-02-03 23:59', not '%s'.", text);
    }
    if (!load_ledger(work, load_gradebook(work, arguments, GRADEBOOK_WRITE), arguments->operands.items[0],
                     &ledger) ||
        !load_record(work, &ledger, arguments->operands.items[1], &before)) {
        return EXIT_BAD;
    }
    Instant until = timestamp_deadline(work, timestamp, ledger.deadline.zone);
    if (ledger.deadline.due == INSTANT_NONE) {
        return command_fail(
            work, "%s has no due time, so nobody is late. Add `due` to its spec, and grade it again.",
            ledger.id);
    }
    if (until < ledger.deadline.due) {
        return command_fail(
            work, "That is before the due time, %s. To take an extension back, give the due time itself.",
            instant_text(work, ledger.deadline.due));
    }
    records_extend(&ledger, before.person.fields[PERSON_ID],
                   until == ledger.deadline.due ? INSTANT_NONE : until);
    records_find(work, &ledger, before.person.fields[PERSON_ID], &after);
    if (load_commit(work, ledger.book) != EXIT_YES) {
        return EXIT_BAD;
    }
    terminal_print(work, "%s: %s is due at %s. Total: %s → %s\n", person_describe(work, &before.person),
                   ledger.id, instant_text(work, until), points_text(work, before.total),
                   points_text(work, after.total));
    return EXIT_YES;
}

const Command COMMAND_EXTEND = {
    .name = "extend",
    .operands = "ASSIGNMENT STUDENT",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Give one student a later due time",
    .details = "A time without a zone is in the zone of the assignment's due time. A date alone means the "
               "end of that day.",
    .example = "kleene extend hw1 00417 --until '2027-02-03 23:59'",
    .options = (const Option[]){{"--until", "TIME", "the new due time", true}, OPTION_DB, {0}},
    .run = run,
};
