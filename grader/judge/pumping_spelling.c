#include "grader/judge/pumping_spelling.h"

#include "grader/judge/lines.h"

#include <string.h>

// The } that closes the { at `opening`, or NULL.
static char *closing_brace(char *opening)
{
    size_t depth = 0;
    for (char *at = opening; *opening == '{' && *at != '\0'; at++) {
        depth += *at == '{';
        depth -= *at == '}';
        if (depth == 0) {
            return at;
        }
    }
    return NULL;
}

// \frac{a}{b} is rewritten in place, as ((a)/(b)).
const char *pumping_plain_arithmetic(Work *work, const char *text)
{
    static const char *const spellings[][2] = {{"\\lvert", "|"},
                                               {"\\rvert", "|"},
                                               {"\\vert", "|"},
                                               {"\\equiv", "≡"},
                                               {"\\bmod", " mod "},
                                               {"\\pmod", " mod "},
                                               {"\\mod", " mod "},
                                               {"\\dfrac", "\\frac"},
                                               {"\\tfrac", "\\frac"},
                                               {"\\lceil", "⌈"},
                                               {"\\rceil", "⌉"},
                                               {"\\lfloor", "⌊"},
                                               {"\\rfloor", "⌋"},
                                               {"⌈", "(ceil("},
                                               {"⌉", "))"},
                                               {"⌊", "(floor("},
                                               {"⌋", "))"}};
    for (size_t at = 0; at < COUNT_OF(spellings); at++) {
        text = text_replace(work, text, spellings[at][0], spellings[at][1]);
    }
    char *copy = work_copy(work, text, strlen(text) + 1, 1);
    for (char *command = copy; (command = strstr(command, "\\frac{")) != NULL; command++) {
        work_spend(work, strlen(command));
        char *above = command + strlen("\\frac");
        char *middle = closing_brace(above);
        char *end = middle == NULL ? NULL : closing_brace(middle + 1);
        if (end != NULL) {
            const char *plain = text_format(work, "(%.*s/%.*s)", (int)(middle + 1 - above), above,
                                            (int)(end - middle), middle + 1);
            size_t size = strlen(plain);
            memmove(command + size, end + 1, strlen(end + 1) + 1);
            memmove(command, text_bytes(plain).data, size);
        }
    }
    return copy;
}

static const char *without_direction(Work *work, const char *text)
{
    const char *bracket = lines_last_bracket(text);
    if (bracket == NULL || bracket == text || !lines_say_only(work, bracket, "pump pumping up down")) {
        return text;
    }
    return text_trim(work, text_slice(work, text, (size_t)(bracket - text)));
}

// How often "xy^2z", "xyyz" or "xz" has its middle part, or else the text. `names` is "xyz" or "uvw".
static const char *times_in_word(Work *work, const char *text, const char *names)
{
    size_t size = strlen(text);
    if (size < 2 || text[0] != names[0] || text[size - 1] != names[2]) {
        return text;
    }
    const char *middle = text_trim(work, text_slice(work, text + 1, size - 2));
    if (middle[0] == names[1] && *text_skip_space(middle + 1) == '^') {
        return text_skip_space(middle + 1) + 1;
    }
    size_t times = 0;
    for (; *middle == names[1]; middle = text_skip_space(middle + 1)) {
        times++;
    }
    return *middle == '\0' ? text_format(work, "%zu", times) : text;
}

static const char *plain_length(Work *work, const char *name)
{
    if (text_among(name, "xz uw")) {
        return "(|w|-|y|)";
    }
    if (text_among(name, "s xyz uvw")) {
        return "|w|";
    }
    return text_format(work, "|%s|", text_equal(name, "v") ? "y" : name);
}

const char *pumping_plain_pump(Work *work, const char *text, Fault *fault)
{
    text = without_direction(work, text_trim(work, pumping_plain_arithmetic(work, text)));
    bool names_uvw = strpbrk(text, "uv") != NULL;
    TextList pieces = text_split(work, times_in_word(work, times_in_word(work, text, "xyz"), "uvw"), '|');
    if (pieces.count % 2 == 0) {
        return text;
    }
    // Every second piece stands between bars.
    for (size_t at = 1; at < pieces.count; at += 2) {
        const char *name = text_replace(work, pieces.items[at], " ", "");
        if (names_uvw && text_equal(name, "w")) {
            fault_set(
                work, fault,
                "Beside u and v, |w| could be the length of the word or of its last part. For the whole "
                "word, write |uvw|.");
            return NULL;
        }
        pieces.items[at] = plain_length(work, name);
    }
    return text_join(work, &pieces, "");
}
