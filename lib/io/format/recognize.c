/* Formats that announce themselves. Most are known only so that they can be refused by name. */
#include "base/ascii.h"
#include "base/memory.h"
#include "io/format/formats.h"
#include "io/text/text.h"

#include <pthread.h>
#include <regex.h>

enum { LONGEST_OPENING = 1 << 14 };

#define SPACE "[ \t\n]"
#define REST "[^\n]*"
#define GML_GAP "(" SPACE "|#" REST "\n)"
#define ITEM "[[( \n]*(['\"]|np\\.|-?[0-9]+[],. ])" /* sets a printed list apart from a title */
#define PRINTED_LIST                                                                      \
    "([a-z][^[(\n]*(\\([ \n]*)?)?\\[[ \n]*[[(]" ITEM "|[a-z][^[(\n]*\\([ \n]*\\[" ITEM    \
    "|\\{\\(" ITEM "|(\\[" ITEM "([^]\n]*])?|\\(" ITEM "[^)\n]*\\))[, ]*(\n|$)|(\\(" ITEM \
    "[^)\n]*\\)[, ]*){3,}\n*$"

/* Patterns are extended regular expressions, in any case. They start below any comments. */
static const struct {
    const char *name, *pattern;
    const char *way_out; /* NULL if there is only the general advice */
    bool with_comments;  /* the pattern starts at the top instead */
    text_format format;  /* TABLE if it is refused */
} signatures[] = {
    {"a K7 trace", "\\{" REST "(\"channels\"|\n+[^{\n]*(src" REST "pdr|pdr" REST "src))", NULL,
     true, K7},
    {"Matrix Market",
     "([#%]" REST "\n" SPACE "*)*(%+matrixmarket|%%[^ \n]* matrix (coordinate|array) )", NULL, true,
     MATRIX_MARKET},
    {"XML", "<([?!]|graphml|.*</)", NULL, true, GRAPHML},
    {"GML",
     "([a-z_][^] \t\n[\"]*" GML_GAP "+(\"[^\"]*\"|[^] \t\n[\"]+)" GML_GAP "+)*graph" GML_GAP "*\\[",
     .format = GML},
    {"DIMACS", "p[ \t]+(edges?|col|sp|max|min|asn|tw|ds)[ \t]", .format = DIMACS},
    {"Harwell-Boeing or Rutherford-Boeing",
     REST "\n" REST "\n[rcpiq][suhzr][ae][ \t]" REST "\n *\\(", .with_comments = true},
    {"Pajek", .pattern = "\\*(vertices|network)"},
    {"a Python list of links between tuples", .pattern = "\\[\\(\\("},
    {"a list in brackets, as Python or JSON prints it", PRINTED_LIST,
     .way_out =
         "convert it with tr -d '\\r\\n' < FILE | sed -E 's/np\\.[a-z0-9_]+\\(([^)]*)\\)/\\1/g' | "
         "grep -oE '[[(][^][()]*[])]|\\.\\.\\.' | tr -d \"[]()'\" > out.txt"},
    {"JSON, or a Python dictionary or set", .pattern = "\\{([\"'\n]|[01][:,])|\\[[[{\n]"},
    {"LEDA", .pattern = "leda\\.graph"},
    {"GDF", .pattern = "nodedef>"},
    {"Tulip", .pattern = "\\(tlp "},
    {"UCINET DL", .pattern = "dl( n ?=|\n)"},
    {"graph6 or sparse6", .pattern = ">>(graph|sparse)6<<"},
    {"PETSc's printout", .pattern = "(mat|vec) object:"},
    {"DOT", "(strict|graph|digraph)[^{\n]*(" SPACE "|//" REST "\n)*\\{[^}'\"]",
     .way_out = "convert it with Graphviz: gvpr 'E {print(tail.name, \"\\t\", head.name)}' FILE > "
                "links.txt"},
    {"a g2o pose graph", "(vertex|edge|params)_se[23]|vertex_(xy |trackxyz|cam )",
     .way_out =
         "take its links with awk '/^EDGE/ && !/^[^ ]*PRIOR/ {print $2, $3}' FILE > links.txt"},
    {"a MATPOWER case", "function (mpc|\\[basemva)|mpc\\.(version|basemva)",
     .way_out =
         "take the links in service with awk '{sub(/%.*/, \"\")} sub(/.*branch *= *\\[/, \"\") {on "
         "= 1} on && $1 + 0 && (NF < 11 || $11 + 0) {print $1, $2} /]/ {on = 0}' FILE > links.txt"},
    {"LIBSVM or SVMlight",
     "([-+.0-9e]+ *\n)*[-+.0-9e]+([ \t]+(qid|[0-9]+):[-+.0-9e]+)+([ \t]*[#\n]|[ 0-9:]*$)",
     .way_out = "convert it with awk '{sub(/#.*/, \"\")} !NF {next} {if (NR > FNR) printf \"%s\", "
                "$1; split(\"\", v); for (k = 2; k <= NF; k++) {split($k, p, \":\"); v[p[1]] = "
                "p[2]; if (p[1] + 0 > n) n = p[1] + 0; if (p[1] == \"0\") z = 1}} NR > FNR {for (k "
                "= 1 - z; k <= n; k++) printf \" %s\", k in v ? v[k] : 0; print \"\"}' FILE FILE > "
                "table.txt, and add --target 1"},
};

static const char *skip_comments(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        const char *close = starts_with(text, "/*") ? strstr(text, "*/") : NULL;
        const bool of_dimacs = text[0] == 'c' && strchr(" \t\n", text[1]);
        if (!close && !opens_comment(text) && !starts_with(text, "//") && !of_dimacs) {
            return text;
        }
        text = close ? close + 2 : next_line(text);
    }
}

static regex_t patterns[COUNT_OF(signatures)];
static bool are_compiled;

static void compile_patterns(void) {
    are_compiled = true;
    for (int k = 0; k < COUNT_OF(signatures); k++) {
        char anchored[512];
        snprintf(anchored, sizeof anchored, "^(%s)", signatures[k].pattern);
        are_compiled &= regcomp(&patterns[k], anchored, REG_EXTENDED | REG_ICASE | REG_NOSUB) == 0;
    }
}

static bool opens_with(const char *text, int signature) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    char opening[LONGEST_OPENING];
    snprintf(opening, sizeof opening, "%.*s", LONGEST_OPENING - 1, text);
    pthread_once(&once, compile_patterns);
    const int status =
        are_compiled ? regexec(&patterns[signature], opening, 0, NULL, 0) : REG_ESPACE;
    ENSURE_MEMORY(status != REG_ESPACE);
    return status == 0;
}

static id_text word_at(const char *line, int index) {
    for (; index >= 0; index--) {
        line += strspn(line, " \t");
        line += index > 0 ? strcspn(line, " \t\n") : 0;
    }
    return id_from(line, strcspn(line, " \t\n"));
}

/* Nodes and their labels, a line of #, and links between those nodes. In an edge list with such a
 * comment, some of the labels would be other nodes. */
static bool is_tgf(const source *file, const char *text) {
    const char *divider = strstr(text, "\n#");
    const char *rest = divider ? divider + 2 + strspn(divider + 2, " \t") : "";
    rest += starts_with(rest, "edges") ? strlen("edges") : 0;
    bool fits = *rest == '\n' && rest[1];
    names *nodes = names_new();
    for (const char *line = text; fits && line < divider; line = next_line(line)) {
        const int known = names_count(nodes);
        fits = *word_at(line, 0).text && add_id(file, 0, nodes, word_at(line, 0).text) == known;
    }
    for (const char *line = text; fits && *line; line = next_line(line)) {
        const int one = names_find(nodes, word_at(line, 0).text);
        const int other = names_find(nodes, word_at(line, 1).text);
        fits = line <= divider ? other < 0 || other == one
                               : strchr("#\n", *line) || (one >= 0 && other >= 0);
    }
    return fits;
}

text_format recognize(const source *file, const char *text, const char *wanted) {
    const char *top = text + strspn(text, " \t\n");
    const char *below = skip_comments(text);
    for (int k = 0; k < COUNT_OF(signatures); k++) {
        const text_format format = signatures[k].format;
        const char *way_out = signatures[k].way_out;
        /* DIMACS is told by a line or two, which a table might have by chance. */
        if ((!file->read_as || (format != TABLE && format != DIMACS)) &&
            opens_with(signatures[k].with_comments ? top : below, k)) {
            ENSURE_AT(format != TABLE, file, 0, "this looks like %s; %s%s", signatures[k].name,
                      way_out ? way_out : "convert it to ", way_out ? "" : wanted);
            return format;
        }
    }
    ENSURE_AT(!starts_with(top, "% bip ") && !starts_with(top, "% bip\n"), file, 0,
              "this looks like a bipartite KONECT network, whose two sides have the same ids; give "
              "one column a prefix, and remove the first line");
    ENSURE_AT(file->read_as || !is_tgf(file, below), file, 0,
              "this looks like Trivial Graph Format (TGF); take its links with awk 'on {print $1, "
              "$2} /^#/ {on = 1}' FILE > links.txt, or add --read-as edges if every row is a link");
    return TABLE;
}

table *open_table_file(source *file, const table_schema *schema, const char *wanted) {
    char *text = read_text(file);
    ENSURE_AT(recognize(file, text, wanted) == TABLE, file, 0,
              "this file holds a network or a matrix; expected %s", wanted);
    return table_open(file, text, schema);
}
