#include "grader/judge/claim.h"

#include "core/regex/markup.h"

#include <string.h>

bool claim_prepare(SpecReader *reader, Problem *problem)
{
    Work *work = reader->work;
    const char *text = NULL;
    if (!spec_require(reader, problem->node, "This problem", "claim") ||
        !spec_text(reader, problem->node, "claim", &text) || text == NULL) {
        return false;
    }
    const YamlNode *node = yaml_get(problem->node, "claim");
    Alphabet *alphabet = work_copy(work, problem->alphabet, 1, sizeof(Alphabet));
    text = markup_strip(work, text, alphabet).text;
    for (int capital = 'A'; capital <= 'Z'; capital++) {
        if (strchr(text, capital) != NULL && alphabet_add(alphabet, (uint32_t)capital) == INDEX_NONE) {
            return spec_fail(reader, node,
                             "With its variables, the alphabet is past the limit of 256 symbols.");
        }
    }
    TextList sides = text_split(work, text, '=');
    if (sides.count != 2) {
        return spec_fail(reader, node,
                         "A claim is two regexes with one = between them, as in (P+Q)* = (P*Q*)*.");
    }
    Claim *claim = WORK_NEW(work, Claim);
    claim->alphabet = alphabet;
    for (size_t side = 0; side < sides.count; side++) {
        claim->sides[side] = regex_parse(work, sides.items[side], alphabet, problem->notation, reader->fault);
        if (claim->sides[side] == NULL) {
            return spec_fail_within(reader, node,
                                    side == 0 ? "The claim's left side" : "The claim's right side");
        }
    }
    claim->difference = compare_regexes(work, claim->sides[0], claim->sides[1], alphabet->size);
    problem->details = claim;
    return true;
}
