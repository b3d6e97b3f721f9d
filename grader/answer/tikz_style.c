#include "grader/answer/tikz_style.h"

#include "core/base/intern.h"
#include "grader/answer/state_names.h"

#include <string.h>

// The value after the next =, up to a comma or the bracket that closes it or its list.
static const char *take_value(Work *work, const char *text)
{
    text = text_skip_space(text + strspn(text, " \t\n+="));
    bool is_group = *text == '{' || *text == '[';
    const char *end = text + is_group;
    for (size_t depth = 0; *end != '\0'; end++) {
        bool closes = *end == '}' || *end == ']';
        if (depth == 0 && (closes || (*end == ',' && !is_group))) {
            break;
        }
        depth += *end == '{' || *end == '[';
        depth -= closes;
    }
    return text_slice(work, text + is_group, (size_t)(end - text) - is_group);
}

// The options of a style, or NULL.
static const char *find_style(Work *work, const TikzStyles *styles, const char *name)
{
    work_spend(work, styles->count);
    for (size_t at = styles->count; at > 0; at--) {
        if (text_equal(styles->items[at - 1].name, name)) {
            return styles->items[at - 1].options;
        }
    }
    return NULL;
}

static void define(Work *work, TikzStyles *styles, const char *name, const char *options, bool appends)
{
    name = text_trim(work, name);
    const char *before = appends ? find_style(work, styles, name) : NULL;
    LIST_PUSH(work, styles,
              (TikzStyle){name, before == NULL ? options : text_format(work, "%s,%s", before, options)});
}

void tikz_add_styles(Work *work, TikzStyles *styles, const char *text)
{
    const char *key = text;
    for (const char *at = text; *at != '\0'; at++) {
        bool appends = text_starts_with(at, "/.append style");
        if (appends || text_starts_with(at, "/.style")) {
            const char *value = take_value(work, at + strlen(appends ? "/.append style" : "/.style"));
            define(work, styles, text_slice(work, key, (size_t)(at - key)), value, appends);
        } else if (text_starts_with(at, "\\tikzstyle{")) {
            const char *name = at + strlen("\\tikzstyle{");
            size_t size = strcspn(name, "}");
            const char *rest = text_skip_space(name + size + (name[size] != '\0'));
            define(work, styles, text_slice(work, name, size), take_value(work, rest), *rest == '+');
        }
        key = strchr("{[,", *at) != NULL ? at + 1 : key;
    }
}

static bool is_arrowhead(const char *tip, const char *sign)
{
    static const char *const names[] = {"latex", "stealth", "to",           "triangle",
                                        "angle", "open ",   "straight barb"};
    tip += *tip == '{';
    for (size_t at = 0; at < COUNT_OF(names); at++) {
        if (text_starts_with_fold(tip, names[at])) {
            return true;
        }
    }
    return text_starts_with(tip, sign);
}

static void apply_tips(Work *work, const char *tips, TikzLook *look)
{
    const char *shaft = strchr(tips, '-');
    if (shaft == NULL) {
        return;
    }
    bool points_forward = is_arrowhead(text_trim(work, shaft + 1), ">");
    if (is_arrowhead(tips, "<") && (points_forward || shaft[1] == '\0' || shaft[1] == '|')) {
        look->direction = points_forward ? TIKZ_BOTH : TIKZ_BACKWARD;
    } else if (points_forward) {
        look->direction = TIKZ_FORWARD;
    }
}

// Whether a key is the word itself, or the word with a side or a manner, as in "initial above".
static bool is_variant(const char *key, const char *word)
{
    if (!text_starts_with(key, word)) {
        return false;
    }
    const char *rest = text_skip_space(key + strlen(word));
    return *rest == '\0' || text_among(rest, "above below left right") || text_starts_with(rest, "by ");
}

static void apply_option(Work *work, const char *option, const char *key, const char *value, TikzLook *look)
{
    bool is_on = !text_among(value, "false none");
    if (is_variant(key, "initial")) {
        look->is_start = is_on;
    } else if (text_equal(key, "initial where")) {
        look->has_start_side = true;
    } else if (text_equal(key, "name")) {
        look->name = value;
    } else if (text_equal(key, "edge label") || text_equal(key, "edge label'")) {
        look->label = value;
    } else if (is_variant(key, "accepting")) {
        look->is_accepting = is_on;
    } else if (text_equal(key, "double") || text_starts_with(key, "double distance")) {
        look->is_double = is_on;
    } else if (is_variant(key, "loop")) {
        look->is_loop = true;
    } else if (text_equal(key, "state") || text_starts_with(key, "state with")) {
        look->is_state = true;
    } else if (text_starts_with(key, "circle") || (text_equal(key, "shape") && text_equal(value, "circle"))) {
        look->is_circle = true;
    } else if (text_equal(key, "arrows")) {
        apply_tips(work, value, look);
    } else if (option[0] != '"' && (strchr(option, '=') == NULL || strchr(key, '{') != NULL)) {
        apply_tips(work, option, look);
    }
}

// Last to first, so that they come off the stack in the order written.
static void push_options(Work *work, TextList *stack, const char *options)
{
    TextList parts = names_split(work, options, ",");
    for (size_t at = parts.count; at > 0; at--) {
        LIST_PUSH(work, stack, parts.items[at - 1]);
    }
}

void tikz_apply_options(Work *work, const TikzStyles *styles, const char *options, TikzLook *look)
{
    TextList stack = {0};
    Interner expanded = {0}; // each style once, as one may name itself
    uint32_t expanded_count = 0;
    push_options(work, &stack, options);
    while (stack.count > 0) {
        const char *option = stack.items[--stack.count];
        size_t size = strcspn(option, "=");
        const char *key = text_trim(work, text_slice(work, option, size));
        const char *value = text_trim(work, take_value(work, option + size));
        const char *style = find_style(work, styles, key);
        work_spend(work, strlen(option));
        apply_option(work, option, key, value, look);
        if (text_equal(key, "style")) {
            push_options(work, &stack, value);
        } else if (style == NULL) {
            look->undefined = text_among(key, "final accept start init") ? key : look->undefined;
        } else if (intern_add_text(work, &expanded, key) == expanded_count) {
            expanded_count++;
            push_options(work, &stack, style);
        }
    }
}

bool tikz_is_state(const TikzLook *look)
{
    return look->is_state || look->is_circle || look->is_start || look->is_accepting || look->is_double;
}

TikzLook tikz_node_look(Work *work, const TikzStyles *styles, const TikzLook *scope, const char *options)
{
    TikzLook own = {0};
    tikz_apply_options(work, styles, options, &own);
    own.is_start = own.is_start || own.has_start_side;
    TikzLook look = {.is_start = scope->is_start, .is_accepting = scope->is_accepting};
    tikz_apply_options(work, styles, "every node", &look);
    if (!tikz_is_state(&own) && !look.is_state) {
        return own;
    }
    if (own.is_state || look.is_state) {
        tikz_apply_options(work, styles, "every state", &look);
    }
    tikz_apply_options(work, styles, options, &look);
    look.is_start = look.is_start || own.is_start;
    return look;
}
