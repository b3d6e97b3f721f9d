// Rosters and tables of responses, and the times in their cells.
#include "grader/intake/people_table.h"
#include "grader/support/decode.h"
#include "grader/support/timestamp.h"
#include "tests/fuzz/harness.h"

void fuzz(Work *work, Bytes input)
{
    const char *text = decode_text(work, input);
    PeopleTable table;
    if (text == NULL || !people_table_read(work, text, &table, &(Fault){0})) {
        return;
    }
    for (size_t row = 0; row < table.rows.count; row++) {
        const TextList *cells = &table.rows.items[row];
        people_table_person(work, &table, cells);
        for (size_t at = 0; at < cells->count; at++) {
            timestamp_parse(work, cells->items[at], DATE_ORDER_UNKNOWN, &(Timestamp){0});
        }
    }
}
