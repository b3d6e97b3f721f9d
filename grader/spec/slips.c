#include "grader/spec/slips.h"

#include "core/base/phrase.h"
#include "core/regex/print.h"

#include <string.h>

enum {
    LONGEST_QUOTED = 80
};

// Whether a plain + has no operand after it, and so is one-or-more in every notation.
static bool has_final_plus(const char *text)
{
    for (const char *plus = strchr(text, '+'); plus != NULL; plus = strchr(plus + 1, '+')) {
        bool is_raised = plus > text && strchr("^{", plus[-1]) != NULL;
        if (!is_raised && strchr(")]}+|", *text_skip_space(plus + 1)) != NULL) {
            return true;
        }
    }
    return false;
}

// A + that is union throughout, as in (a+b)*, is too usual to ask about.
static bool is_doubtful(const char *text, const Readings *readings)
{
    bool has_posix_reading = false;
    for (size_t at = 1; at < readings->count; at++) {
        has_posix_reading = has_posix_reading || readings->notations[at] == NOTATION_POSIX;
    }
    bool has_mixed_plus =
        readings->count > 1 && (readings->notations[0] == NOTATION_SIPSER || has_final_plus(text));
    return readings->first_is_fallback || has_posix_reading || has_mixed_plus;
}

void slips_check_regex(SpecReader *reader, const YamlNode *node, const char *text, const Readings *readings,
                       const Alphabet *alphabet)
{
    Work *work = reader->work;
    if (is_doubtful(text, readings)) {
        spec_warn(
            reader, node,
            "The regex %s was read as %s, but notations differ on it. To leave no doubt, set 'notation' to "
            "hopcroft, sipser or posix.",
            phrase_shorten(work, text_trim(work, text), LONGEST_QUOTED),
            phrase_shorten(work, regex_print(work, readings->regexes[0], alphabet), LONGEST_QUOTED));
    }
}

void slips_check_form(SpecReader *reader, const YamlNode *node, const Form *form)
{
    uint32_t in_condition = form->condition == NULL ? 0 : expr_variables(form->condition);
    uint32_t in_exponents = 0;
    for (size_t at = 0; at < form->blocks.count; at++) {
        in_exponents |= expr_variables(form->blocks.items[at].exponent);
    }
    if (in_condition == 0 || (in_condition & in_exponents) != 0) {
        return;
    }
    TextList names = {0};
    for (size_t at = 0; at < form->variables.count; at++) {
        if ((in_condition >> at & 1U) != 0) {
            LIST_PUSH(reader->work, &names, form->variables.items[at]);
        }
    }
    spec_warn(reader, node,
              "The condition speaks only of %s, which the form does not have, so it limits no exponent. Use "
              "the form's "
              "own variables.",
              phrase_enumerate(reader->work, &names, "and"));
}
