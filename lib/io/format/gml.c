/* GML is a list of `key value` pairs, in which a value is a word, a "string" or a [ list ]. */
#include "base/ascii.h"
#include "io/format/formats.h"

typedef enum { END, WORD, STRING, OPEN, CLOSE } token_kind;

typedef struct {
    token_kind kind;
    int line;
    const char *text;
    size_t length;
} token;

typedef struct {
    const char *at;
    int line, graphs;
    draft *net;
} parser;

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_OTHER } scope;

/* What a node or an edge says. */
enum { ID, FROM, TO, WEIGHT, VALUE, KEYS };
static const char *const keys[KEYS] = {"id", "source", "target", "weight", "value"};

static token next_token(parser *p) {
    const char *start = p->at + strspn(p->at, " \t\n");
    while (*start == '#') {
        start += strcspn(start, "\n");
        start += strspn(start, " \t\n");
    }
    p->line += count_line_ends(p->at, start);
    token next = {*start ? WORD : END, p->line, start, strcspn(start, " \t\n[]\"")};
    if (*start == '"') {
        next = (token){STRING, p->line, start + 1, strcspn(start + 1, "\"")};
        ENSURE_AT(next.text[next.length], p->net->file, p->line,
                  "a quote is never closed; add the closing quote");
    } else if (*start == '[' || *start == ']') {
        next = (token){*start == '[' ? OPEN : CLOSE, p->line, start, 1};
    }
    p->at = next.text + next.length + (next.kind == STRING);
    p->line += count_line_ends(start, p->at);
    return next;
}

static bool is_key(token key, const char *name) {
    return key.kind == WORD && key.length == strlen(name) && starts_with(key.text, name);
}

static id_text spell(token word) {
    return id_from(word.kind == END ? "" : word.text, word.length);
}

static scope scope_of(parser *p, scope outer, token key) {
    if (outer == IN_FILE && is_key(key, "graph")) {
        ENSURE_AT(++p->graphs == 1, p->net->file, key.line,
                  "a second graph; put each in a file of its own");
        return IN_GRAPH;
    }
    if (outer == IN_OTHER || !(is_key(key, "node") || is_key(key, "edge"))) {
        return IN_OTHER;
    }
    ENSURE_AT(outer == IN_GRAPH, p->net->file, key.line,
              "this %s is not directly in the graph; check the brackets above", spell(key).text);
    return is_key(key, "node") ? IN_NODE : IN_EDGE;
}

static void take_list(draft *net, scope within, int line, const token *said) {
    if (within == IN_NODE) {
        ENSURE_AT(said[ID].kind != END, net->file, line,
                  "a node has no id; add one, since labels do not count");
        draft_declare(net, line, spell(said[ID]).text);
    } else if (within == IN_EDGE) {
        ENSURE_AT(said[FROM].kind != END && said[TO].kind != END, net->file, line,
                  "an edge lacks its source or its target; add it");
        draft_link(net, line, spell(said[FROM]).text, spell(said[TO]).text,
                   draft_weight(net, line, spell(said[said[WEIGHT].kind ? WEIGHT : VALUE]).text));
    }
}

static void read_list(parser *p, scope within, int line, int depth) {
    const source *file = p->net->file;
    ENSURE_AT(depth <= MAX_NESTING, file, line, "lists nest more than %d deep, which is the limit",
              MAX_NESTING);
    token said[KEYS] = {0};
    for (token key = next_token(p); key.kind != (depth ? CLOSE : END); key = next_token(p)) {
        ENSURE_AT(key.kind != END, file, line,
                  "this list has no closing ]; the file may be cut short");
        ENSURE_AT(key.kind == WORD && (is_letter(*key.text) || *key.text == '_'), file, key.line,
                  "\"%s\" stands where a key should; check the brackets and quotes",
                  SHOWN(spell(key).text));
        const token value = next_token(p);
        ENSURE_AT(value.kind != END && value.kind != CLOSE, file, key.line,
                  "\"%s\" has no value; add one", SHOWN(spell(key).text));
        if (value.kind == OPEN) {
            read_list(p, scope_of(p, within, key), key.line, depth + 1);
            continue;
        }
        p->net->directed |= within == IN_GRAPH && is_key(key, "directed") && is_key(value, "1");
        for (int k = 0; k < KEYS; k++) {
            if (within == (k == ID ? IN_NODE : IN_EDGE) && is_key(key, keys[k])) {
                ENSURE_AT(said[k].kind == END || (k >= WEIGHT && !p->net->weighted), file, key.line,
                          "a second \"%s\" in one list; remove one", keys[k]);
                said[k] = value;
            }
        }
    }
    take_list(p->net, within, line, said);
}

void parse_gml(char *text, draft *net) {
    net->declares_nodes = true;
    read_list(&(parser){text, 1, 0, net}, IN_FILE, 0, 0);
    for (size_t k = 0; k < net->stated.count; k++) {
        net->stated.items[k].both_ways = !net->directed;
    }
}
