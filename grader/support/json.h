// jansson's values, tied to a Work.
#ifndef KLEENE_SUPPORT_JSON_H
#define KLEENE_SUPPORT_JSON_H

#include "core/base/text.h"

#include <jansson.h>

// Hands a new reference over to the Work. A NULL means that memory ran out, and ends the attempt.
json_t *json_keep(Work *work, json_t *value);

// NULL if the text is not JSON. `error` may be NULL.
json_t *json_parse(Work *work, Bytes text, json_error_t *error);

// These take over the reference to `value`.
void json_put(Work *work, json_t *object, const char *key, json_t *value);
void json_add(Work *work, json_t *array, json_t *value);

// A new reference: a string, or null for NULL.
json_t *json_text(const char *text);
json_t *json_texts(Work *work, const TextList *texts);

// The string under a key, or NULL.
const char *json_get_text(const json_t *object, const char *key);

const char *json_write(Work *work, const json_t *value, bool is_indented);

#endif
