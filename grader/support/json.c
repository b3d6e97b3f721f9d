#include "grader/support/json.h"

#include <stdlib.h>

enum {
    SIGNIFICANT_DIGITS = 15 // so that 2.41 is not written as 2.4100000000000001
};

static void release(void *value)
{
    json_decref(value);
}

json_t *json_keep(Work *work, json_t *value)
{
    if (value == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work_defer(work, release, value);
    return value;
}

json_t *json_parse(Work *work, Bytes text, json_error_t *error)
{
    json_t *value = json_loadb(text.data == NULL ? "" : text.data, text.size, 0, error);
    return value == NULL ? NULL : json_keep(work, value);
}

void json_put(Work *work, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
}

void json_add(Work *work, json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) != 0) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
}

json_t *json_text(const char *text)
{
    json_t *value = text == NULL ? json_null() : json_string(text);
    return value != NULL ? value : json_string("(text that is not valid UTF-8)");
}

json_t *json_texts(Work *work, const TextList *texts)
{
    json_t *array = json_keep(work, json_array());
    for (size_t at = 0; at < texts->count; at++) {
        json_add(work, array, json_text(texts->items[at]));
    }
    return json_incref(array);
}

const char *json_get_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

const char *json_write(Work *work, const json_t *value, bool is_indented)
{
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS) |
                                       (is_indented ? JSON_INDENT(2) : 0));
    if (text == NULL) {
        work_give_up(work, STATUS_OUT_OF_MEMORY);
    }
    work_defer(work, free, text);
    return text;
}
