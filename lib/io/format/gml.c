/* GML is a list of `key value` pairs, in which a value is a word, a "string" or a [ list ]. */
#include "base/ascii.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/text/source.h"

enum { MAX_PAIRS_BEFORE_GRAPH = 32 };

typedef enum { END, WORD, STRING, UNCLOSED_STRING, OPEN, CLOSE } token_kind;

typedef struct {
    token_kind kind;
    const char *text;
    size_t length;
    int line;
} token;

typedef struct {
    const char *at;
    int line;
} lexer;

typedef struct {
    lexer in;
    draft *net;
    dcg_error *error;
    int graphs;
} parser;

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_OTHER } scope;

/* A list being read, with what it has said so far of a node or an edge. */
typedef struct {
    scope within;
    int line, depth;
    token id, source, target, weight, value;
} list;

#define REFUSE(p, line, ...) FAIL_AT((p)->net->file, line, (p)->error, __VA_ARGS__)

static token next_token(lexer *in) {
    const char *start = in->at + strspn(in->at, " \t\n");
    while (*start == '#') {
        start += strcspn(start, "\n");
        start += strspn(start, " \t\n");
    }
    in->line += count_line_ends(in->at, start);
    token next = {END, start, 0, in->line};
    if (*start == '"') {
        next.length = strcspn(++next.text, "\"");
        next.kind = next.text[next.length] ? STRING : UNCLOSED_STRING;
    } else if (*start == '[' || *start == ']') {
        next.length = 1;
        next.kind = *start == '[' ? OPEN : CLOSE;
    } else if (*start) {
        next.length = strcspn(start, " \t\n[]\"");
        next.kind = WORD;
    }
    in->at = next.text + next.length + (next.kind == STRING);
    in->line += count_line_ends(start, in->at);
    return next;
}

static bool is_key(token key, const char *name) {
    return key.kind == WORD && key.length == strlen(name) && starts_with(key.text, name);
}

static id_text spell(token word) {
    return id_from(word.text, word.length);
}

bool is_gml(const char *text) {
    lexer in = {text, 1};
    for (int pair = 0; pair <= MAX_PAIRS_BEFORE_GRAPH; pair++) {
        const token key = next_token(&in);
        const token value = next_token(&in);
        if (key.kind != WORD || value.kind == OPEN) {
            return is_key(key, "graph");
        }
    }
    return false;
}

static bool keep_once(parser *p, token key, token value, token *kept) {
    if (kept->kind != END) {
        return REFUSE(p, key.line, "a second \"%s\" in one list; remove one", spell(key).text);
    }
    *kept = value;
    return true;
}

static bool take_value(parser *p, list *current, token key, token value) {
    if (current->within == IN_NODE && is_key(key, "id")) {
        return keep_once(p, key, value, &current->id);
    }
    if (current->within == IN_EDGE && is_key(key, "source")) {
        return keep_once(p, key, value, &current->source);
    }
    if (current->within == IN_EDGE && is_key(key, "target")) {
        return keep_once(p, key, value, &current->target);
    }
    if (current->within == IN_EDGE && (is_key(key, "weight") || is_key(key, "value"))) {
        token *kept = is_key(key, "weight") ? &current->weight : &current->value;
        *kept = p->net->weight ? *kept : (token){0}; /* an ignored weight may come twice */
        return keep_once(p, key, value, kept);
    }
    p->net->directed |=
        current->within == IN_GRAPH && is_key(key, "directed") && is_key(value, "1");
    return true;
}

static bool close_list(parser *p, const list *done) {
    if (done->within == IN_NODE) {
        return done->id.kind == END
                   ? REFUSE(p, done->line, "a node has no id; add one, since labels do not count")
                   : draft_declare(p->net, done->line, spell(done->id).text, p->error);
    }
    if (done->within == IN_EDGE) {
        const token weight = done->weight.kind == END ? done->value : done->weight;
        return done->source.kind == END || done->target.kind == END
                   ? REFUSE(p, done->line, "an edge lacks its source or its target; add it")
                   : draft_link(p->net, done->line, spell(done->source).text,
                                spell(done->target).text,
                                weight.kind == END ? NULL : spell(weight).text, p->error);
    }
    return true;
}

static bool read_list(parser *p, list *current);

static bool open_list(parser *p, const list *outer, token key) {
    list inner = {.within = IN_OTHER, .line = key.line, .depth = outer->depth + 1};
    if (inner.depth > MAX_NESTING) {
        return REFUSE(p, key.line, "lists nest more than %d deep, which is the limit", MAX_NESTING);
    }
    if (outer->within == IN_FILE && is_key(key, "graph")) {
        inner.within = IN_GRAPH;
        if (++p->graphs > 1) {
            return REFUSE(p, key.line, "a second graph; put each in a file of its own");
        }
    } else if (is_key(key, "node") || is_key(key, "edge")) {
        if (outer->within == IN_GRAPH) {
            inner.within = is_key(key, "node") ? IN_NODE : IN_EDGE;
        } else if (outer->within != IN_OTHER) {
            return REFUSE(p, key.line,
                          "this %s is not directly in the graph; check the brackets above",
                          spell(key).text);
        }
    }
    return read_list(p, &inner) && close_list(p, &inner);
}

static bool read_pair(parser *p, list *current, token key) {
    if (key.kind != WORD || !(is_letter(*key.text) || *key.text == '_')) {
        return REFUSE(p, key.line,
                      "\"%s\" stands where a key should; check the brackets and quotes",
                      SHOWN(spell(key).text));
    }
    const token value = next_token(&p->in);
    switch (value.kind) {
    case OPEN:
        return open_list(p, current, key);
    case WORD:
    case STRING:
        return take_value(p, current, key, value);
    case UNCLOSED_STRING:
        return REFUSE(p, value.line, "a quote is never closed; add the closing quote");
    default:
        return REFUSE(p, key.line, "\"%s\" has no value; add one", SHOWN(spell(key).text));
    }
}

static bool read_list(parser *p, list *current) {
    const token_kind last = current->within == IN_FILE ? END : CLOSE;
    for (token key = next_token(&p->in); key.kind != last; key = next_token(&p->in)) {
        if (key.kind == END) {
            return REFUSE(p, current->line,
                          "this list has no closing ]; the file may be cut short");
        }
        if (!read_pair(p, current, key)) {
            return false;
        }
    }
    return true;
}

bool parse_gml(const char *text, draft *net, dcg_error *error) {
    parser p = {{text, 1}, net, error, 0};
    list file = {.within = IN_FILE};
    net->declares_nodes = true;
    return read_list(&p, &file);
}
