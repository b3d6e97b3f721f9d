#include "grader/support/points.h"

#include <ctype.h>
#include <inttypes.h>

enum {
    MOST_POINTS = 1000000 * POINTS_ONE
};

bool points_parse(const char *text, Points *points)
{
    Points value = 0;
    bool has_digit = false;
    for (; isdigit((unsigned char)*text) && value <= MOST_POINTS; text++) {
        value = value * 10 + (Points)(*text - '0') * POINTS_ONE;
        has_digit = true;
    }
    text += *text == '.';
    for (Points place = POINTS_ONE / 10; isdigit((unsigned char)*text) && (place > 0 || *text == '0');
         place /= 10) {
        value += (*text++ - '0') * place;
        has_digit = true;
    }
    *points = value;
    return has_digit && *text == '\0' && value <= MOST_POINTS;
}

const char *points_text(Work *work, Points points)
{
    Points fraction = points % POINTS_ONE;
    if (fraction == 0) {
        return text_format(work, "%" PRId64, points / POINTS_ONE);
    }
    bool has_one_decimal = fraction % 10 == 0;
    return text_format(work, "%" PRId64 ".%0*" PRId64, points / POINTS_ONE, has_one_decimal ? 1 : 2,
                       has_one_decimal ? fraction / 10 : fraction);
}

Points points_share(Points points, double share)
{
    // 0.8 × 0.75 is a hair under 0.6 in binary, which must not cost a hundredth.
    const double rounding_error = 1e-7;
    return (Points)((double)points * share + rounding_error);
}

json_t *points_json(Points points)
{
    return points % POINTS_ONE == 0 ? json_integer(points / POINTS_ONE)
                                    : json_real((double)points / POINTS_ONE);
}

Points points_from_json(const json_t *number)
{
    return points_share(POINTS_ONE, json_number_value(number));
}
