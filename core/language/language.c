// The constructors, each of which compiles its language from its operands' automata.
#include "core/language/language.h"

#include "core/automata/closure.h"

enum {
    COMPILE_STEPS = 300000000
};

static Acceptor combine_operands(Work *work, const Language *language)
{
    Acceptor first = language->operands[0]->acceptor;
    Acceptor second = language->operands[1] == NULL ? first : language->operands[1]->acceptor;
    bool has_dfas = first.dfa != NULL && second.dfa != NULL;
    if (first.nfa == NULL || second.nfa == NULL) {
        return (Acceptor){0};
    }
    switch (language->kind) {
    case LANGUAGE_NOT:
        return (Acceptor){.dfa = has_dfas ? dfa_complement(work, first.dfa) : NULL};
    case LANGUAGE_PREIMAGE:
        return (Acceptor){.dfa = has_dfas ? dfa_preimage(work, first.dfa, &language->map.images) : NULL};
    case LANGUAGE_STAR:
        return (Acceptor){.nfa = nfa_star(work, first.nfa)};
    case LANGUAGE_REVERSE:
        return (Acceptor){.nfa = nfa_reverse(work, first.nfa)};
    case LANGUAGE_IMAGE:
        return (Acceptor){.nfa = nfa_image(work, first.nfa, &language->map.images, language->symbol_count)};
    case LANGUAGE_CONCAT:
        return (Acceptor){.nfa = nfa_concat(work, first.nfa, second.nfa)};
    case LANGUAGE_ANY:
        return (Acceptor){has_dfas ? dfa_product(work, first.dfa, second.dfa, DFA_UNION, LANGUAGE_MOST_STATES)
                                   : NULL,
                          nfa_union(work, first.nfa, second.nfa)};
    default:
        return (Acceptor){
            has_dfas ? dfa_product(work, first.dfa, second.dfa, DFA_INTERSECTION, LANGUAGE_MOST_STATES)
                     : NULL,
            nfa_intersect(work, first.nfa, second.nfa, LANGUAGE_MOST_STATES)};
    }
}

static void compile(Work *work, void *context)
{
    Language *language = context;
    Acceptor made = language->acceptor;
    if (language->kind == LANGUAGE_COUNTING) {
        made.dfa = counting_compile(work, language->counting, &language->obstacle);
    } else if (language->kind == LANGUAGE_FORM) {
        made.nfa = form_compile(work, language->form, language->symbol_count, &language->obstacle);
    } else if (language->operands[0] != NULL) {
        made = combine_operands(work, language);
    }
    language->acceptor.nfa = made.nfa;
    if (made.dfa == NULL && made.nfa != NULL) {
        made.dfa = dfa_from_nfa(work, made.nfa, LANGUAGE_MOST_STATES);
    }
    if (made.dfa != NULL) {
        made.dfa = dfa_minimize(work, made.dfa);
        bool dfa_is_smaller = made.nfa == NULL || made.dfa->state_count <= made.nfa->state_count;
        made.nfa = dfa_is_smaller ? dfa_to_nfa(work, made.dfa) : made.nfa;
        language->acceptor = made;
    }
}

// Running out of budget leaves a language with its membership test.
static const Language *finish(Work *work, Language draft)
{
    Language *language = work_copy(work, &draft, 1, sizeof draft);
    work_attempt(work, COMPILE_STEPS, compile, language);
    for (size_t at = 0; at < COUNT_OF(language->operands) && language->operands[at] != NULL; at++) {
        language->largest_constant =
            number_max(language->largest_constant, language->operands[at]->largest_constant);
        language->obstacle =
            language->obstacle == NULL ? language->operands[at]->obstacle : language->obstacle;
    }
    if (language->acceptor.dfa != NULL) {
        language->obstacle = NULL;
        language->largest_constant = language->acceptor.dfa->state_count;
    } else if (language->obstacle == NULL) {
        language->obstacle = LANGUAGE_TOO_MANY_STATES;
    }
    return language;
}

const Language *language_of_nfa(Work *work, const Nfa *nfa)
{
    return finish(work, (Language){.kind = LANGUAGE_AUTOMATON,
                                   .symbol_count = nfa->symbol_count,
                                   .largest_constant = nfa->state_count,
                                   .acceptor.nfa = nfa});
}

const Language *language_of_counting(Work *work, const Counting *counting)
{
    return finish(work, (Language){.kind = LANGUAGE_COUNTING,
                                   .symbol_count = counting->symbol_count,
                                   .counting = counting,
                                   .largest_constant = expr_largest_constant(work, counting->condition)});
}

const Language *language_of_form(Work *work, const Form *form, uint32_t symbol_count)
{
    return finish(work, (Language){.kind = LANGUAGE_FORM,
                                   .symbol_count = symbol_count,
                                   .form = form,
                                   .largest_constant = form_largest_constant(work, form)});
}

const Language *language_of_family(Work *work, LanguageKind family, uint32_t symbol_count)
{
    if (symbol_count == 1 && family != LANGUAGE_BALANCED) {
        // With one symbol, only the length's parity is left to ask about.
        Dfa *parity = dfa_new(work, 2, 1);
        parity->next[0] = 1;
        parity->accepting[0] = true;
        parity->accepting[1] = family == LANGUAGE_PALINDROMES;
        return language_of_nfa(work, dfa_to_nfa(work, parity));
    }
    return finish(
        work,
        (Language){.kind = family, .symbol_count = symbol_count, .obstacle = "its family is not regular"});
}

const Language *language_combine(Work *work, LanguageKind operation, const Language *first,
                                 const Language *second)
{
    return finish(
        work,
        (Language){.kind = operation, .symbol_count = first->symbol_count, .operands = {first, second}});
}

LongWord language_apply_map(Work *work, Homomorphism map, const LongWord *word)
{
    LongWord image = {0};
    for (size_t at = 0; at < word->stretches.count; at++) {
        LongWord part = long_word_of(work, map.images.items[word->stretches.items[at].symbol]);
        long_word_repeat(work, &image, &part, word->stretches.items[at].count);
    }
    return image;
}

const Language *language_image(Work *work, const Language *language, Homomorphism map)
{
    if (language->kind != LANGUAGE_FORM || language->acceptor.nfa != NULL) {
        return finish(work, (Language){.kind = LANGUAGE_IMAGE,
                                       .symbol_count = map.target_size,
                                       .operands = {language},
                                       .map = map});
    }
    // The image of a form is a form, whose membership test also copes with erased symbols.
    Form *form = work_copy(work, language->form, 1, sizeof(Form));
    form->blocks.items = work_copy(work, form->blocks.items, form->blocks.count, sizeof(FormBlock));
    for (size_t at = 0; at < form->blocks.count; at++) {
        form->blocks.items[at].base = language_apply_map(work, map, &form->blocks.items[at].base);
    }
    return language_of_form(work, form, map.target_size);
}

const Language *language_preimage(Work *work, const Language *language, Homomorphism map)
{
    return finish(work, (Language){.kind = LANGUAGE_PREIMAGE,
                                   .symbol_count = (uint32_t)map.images.count,
                                   .operands = {language},
                                   .map = map});
}
