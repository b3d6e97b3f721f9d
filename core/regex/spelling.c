#include "core/regex/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// In each row, the first character is the usual one.
static const char *const LOOK_ALIKES[] = {
    "*∗⋆★☆✱✲✳⁎﹡٭",
    "+➕﹢",
    "|∣│ǀ¦⏐❘丨",
    "∪⋃⊔∨ᑌ",
    "·⋅∙∘◦•○°⸱・",
    "εϵɛƐℇєЄԑꜫ∈∊ℰ",
    "λᴧ",
    "ΛɅ",
    "∅Øø⌀⦰",
    "φϕɸф",
    "ΦФ",
    "Σ∑Ʃ⅀",
    "^ˆ⌃",
    "'‘’‚′ʼ´",
    "\"“”„″«»",
    "-‐‑‒–—―−",
    "→⟶➔➝➞➜⭢↦\uF0E0\uF0AE",
    "⇒⟹⇨\uF0E8",
    "δ𝛿ẟ∂",
    "(﹙❨〖",
    ")﹚❩〗",
    ",、",
    ".。",
    "<⟨〈",
    ">⟩〉",
    "aаɑ",
    "cс",
    "hℎ",
    "≤⩽",
    "≥⩾",
};

// Each pair is a raised or lowered character and its plain one.
static const char SUPERSCRIPTS[] = "⁰0¹1²2³3⁴4⁵5⁶6⁷7⁸8⁹9⁺+⁻-⁽(⁾)ⁿnⁱiʲjᵏkˡlᵐmᵖpᵠqʳrꜝ!ᐩ+";
static const char SUBSCRIPTS[] = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9";

typedef struct {
    const char *meaning;
    const char *names;
} Meaning;

static const Meaning COMMANDS[] = {
    {"∪", "cup bigcup union lor vee sqcup"},
    {"|", "mid vert lvert rvert textbar"},
    {"·", "circ cdot bullet textperiodcentered"},
    {"*", "ast star textasteriskcentered"},
    {"^", "textsuperscript textasciicircum"},
    {"_", "textsubscript"},
    {"ε", "epsilon varepsilon eps textepsilon upepsilon upvarepsilon emptystring in"},
    {"λ", "lambda textlambda uplambda"},
    {"Λ", "Lambda"},
    {"∅", "emptyset varnothing empty O o"},
    {"φ", "phi varphi"},
    {"Φ", "Phi"},
    {"Σ", "Sigma sum varSigma"},
    {"δ", "delta"},
    {"α", "alpha"},
    {"β", "beta"},
    {"∎", "square blacksquare Box qedsymbol"},
    {"→", "to rightarrow longrightarrow mapsto textrightarrow"},
    {"⇒", "Rightarrow Longrightarrow implies"},
    {"{", "lbrace"},
    {"}", "rbrace"},
    {"(", "lparen"},
    {")", "rparen"},
    {"[", "lbrack"},
    {"]", "rbrack"},
    {"<", "langle lt"},
    {">", "rangle gt"},
    {"≤", "le leq"},
    {"≥", "ge geq"},
    {"≠", "ne neq"},
    {"=", "equiv"},
    {"×", "times"},
    {"…", "ldots dots cdots"},
    {" ", "quad qquad space enspace thinspace hfill hfil"},
    {"\n", "newline par linebreak"},
    {"",
     "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle "
     "textstyle bf rm tt it sf em mathbf mathrm mathtt mathit mathsf mathnormal mathcal boldsymbol bm pmb "
     "text textbf textrm texttt textit textsf textnormal textup emph mbox hbox boxed fbox underline "
     "operatorname ensuremath mathbin mathord mathop hline toprule midrule bottomrule nonumber notag "
     "small large noindent centering tiny scriptsize footnotesize normalsize Large LARGE huge Huge "
     "bigskip medskip smallskip vfill newpage clearpage pagebreak qed qedhere ttfamily bfseries itshape"},
};

static const Meaning ENTITIES[] = {
    {"&", "amp"},    {"<", "lt"},       {">", "gt"},          {"\"", "quot ldquo rdquo"},
    {"+", "plus"},   {"^", "Hat circ"}, {"(", "lpar"},        {"'", "apos lsquo rsquo"},
    {")", "rpar"},   {"∪", "cup"},      {"*", "ast lowast"},  {" ", "nbsp ensp emsp thinsp"},
    {"λ", "lambda"}, {"Λ", "Lambda"},   {"·", "middot sdot"}, {"ε", "epsilon epsi epsiv varepsilon"},
    {"φ", "phi"},    {"Φ", "Phi"},      {"Σ", "Sigma sum"},   {"∅", "empty emptyset Oslash oslash"},
    {"δ", "delta"},  {"→", "rarr"},     {"⇒", "rArr"},        {"|", "vert verbar mid"},
    {"¹", "sup1"},   {"²", "sup2"},     {"³", "sup3"},        {"-", "minus ndash mdash"},
    {"≤", "le"},     {"≥", "ge"},       {"≠", "ne"},          {"…", "hellip"},
    {"{", "lbrace"}, {"}", "rbrace"},   {",", "comma"},       {"×", "times"},
};

// Longer names come before their prefixes. spelling_may_start_name() knows their first letters.
static const struct {
    const char *name;
    uint32_t code;
} NAMES[] = {{"varepsilon", U'ε'}, {"epsilon", U'ε'}, {"eps", U'ε'},  {"lambda", U'ε'},
             {"emptyset", U'∅'},   {"phi", U'∅'},     {"sigma", U'Σ'}};

static bool holds(const char *characters, uint32_t code)
{
    while (*characters != '\0') {
        if (text_next(&characters) == code) {
            return true;
        }
    }
    return false;
}

// Unicode repeats the letters and digits in many styles, each style a run of fixed length.
static uint32_t fold_style(uint32_t code)
{
    enum {
        FULL_WIDTH = 0xFF01,
        FULL_WIDTH_END = 0xFF5F,
        LATIN = 0x1D400,
        LATIN_END = 0x1D6A4,
        GREEK = 0x1D6A8,
        GREEK_END = 0x1D7CA,
        DIGITS = 0x1D7CE,
        DIGITS_END = 0x1D800,
    };
    static const uint32_t greek[] = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    if (code >= FULL_WIDTH && code < FULL_WIDTH_END) {
        return code - FULL_WIDTH + '!';
    }
    if (code >= LATIN && code < LATIN_END) {
        static const uint32_t latin[] = U"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        return latin[(code - LATIN) % (COUNT_OF(latin) - 1)];
    }
    if (code >= GREEK && code < GREEK_END) {
        return greek[(code - GREEK) % (COUNT_OF(greek) - 1)];
    }
    return code >= DIGITS && code < DIGITS_END ? '0' + (code - DIGITS) % 10 : code;
}

uint32_t spelling_fold(uint32_t code)
{
    if (code < ASCII_COUNT || code == U'ε' || code == U'∪') {
        return code;
    }
    if (text_is_space(code)) {
        return ' ';
    }
    for (size_t row = 0; row < COUNT_OF(LOOK_ALIKES); row++) {
        const char *characters = LOOK_ALIKES[row];
        if (holds(characters, code)) {
            return text_next(&characters);
        }
    }
    return fold_style(code);
}

static uint32_t find_pair(const char *pairs, uint32_t code)
{
    while (code >= ASCII_COUNT && *pairs != '\0') {
        uint32_t styled = text_next(&pairs);
        uint32_t plain = text_next(&pairs);
        if (styled == code) {
            return plain;
        }
    }
    return 0;
}

uint32_t spelling_superscript(uint32_t code)
{
    return find_pair(SUPERSCRIPTS, code);
}

uint32_t spelling_subscript(uint32_t code)
{
    return find_pair(SUBSCRIPTS, code);
}

static const char *look_up(const Meaning *table, size_t rows, const char *name, size_t size)
{
    char word[32] = {0};
    if (size >= sizeof word) {
        return NULL;
    }
    memcpy(word, name, size);
    for (size_t row = 0; row < rows; row++) {
        if (text_among(word, table[row].names)) {
            return table[row].meaning;
        }
    }
    return NULL;
}

const char *spelling_command(const char *name, size_t size)
{
    return look_up(COMMANDS, COUNT_OF(COMMANDS), name, size);
}

size_t spelling_entity(const char *text, uint32_t *code)
{
    enum {
        LONGEST_ENTITY = 12
    };
    size_t end = text[0] == '&' && text[1] == '#' ? 2 : 1;
    while (text[0] == '&' && end < LONGEST_ENTITY && isalnum((unsigned char)text[end])) {
        end++;
    }
    if (text[0] != '&' || text[end] != ';') {
        return 0;
    }
    if (text[1] == '#') {
        bool is_hex = text[2] == 'x' || text[2] == 'X';
        char *digits_end = NULL;
        *code = (uint32_t)strtoul(text + 2 + is_hex, &digits_end, is_hex ? 16 : 10);
        return digits_end == text + end && *code != 0 ? end + 1 : 0;
    }
    const char *meaning = look_up(ENTITIES, COUNT_OF(ENTITIES), text + 1, end - 1);
    if (meaning == NULL) {
        return 0;
    }
    *code = text_next(&meaning);
    return end + 1;
}

size_t spelling_name(const char *text, const Alphabet *alphabet, uint32_t *code)
{
    if (!isalpha((unsigned char)text[0]) || !isalpha((unsigned char)text[1])) {
        return 0;
    }
    for (size_t row = 0; row < COUNT_OF(NAMES); row++) {
        if (NAMES[row].name[0] != (text[0] | ' ') || !text_starts_with_fold(text, NAMES[row].name)) {
            continue;
        }
        size_t size = strlen(NAMES[row].name);
        for (size_t at = 0; at < size; at++) {
            if (alphabet_find(alphabet, (unsigned char)text[at]) == INDEX_NONE) {
                *code = NAMES[row].code;
                return size;
            }
        }
    }
    return 0;
}

uint32_t spelling_constant(uint32_t code, const Alphabet *alphabet)
{
    if (alphabet_find(alphabet, code) != INDEX_NONE) {
        return code;
    }
    if (holds("λΛ!eE", code)) {
        return U'ε';
    }
    return holds("φΦ", code) ? U'∅' : code;
}

static bool spells(const char *text, const Alphabet *alphabet, uint32_t constant)
{
    uint32_t code = 0;
    size_t size = spelling_name(text, alphabet, &code);
    if (size > 0) {
        return text[size] == '\0' && code == constant;
    }
    code = text_next(&text);
    return *text == '\0' && alphabet_find(alphabet, code) == INDEX_NONE &&
           spelling_constant(code, alphabet) == constant;
}

bool spelling_is_epsilon(const char *text, const Alphabet *alphabet)
{
    bool is_empty_pair =
        text_among(text, "() \"\" ''") && alphabet_find(alphabet, (uint8_t)text[0]) == INDEX_NONE;
    return is_empty_pair || spells(text, alphabet, U'ε');
}

bool spelling_is_empty_set(const char *text, const Alphabet *alphabet)
{
    bool is_empty_pair = text_among(text, "{}") && alphabet_find(alphabet, '{') == INDEX_NONE;
    return is_empty_pair || text_equal(text, "{ }") || spells(text, alphabet, U'∅');
}
