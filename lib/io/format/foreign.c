/* Formats that are known only so that they can be refused by name. */
#include "base/ascii.h"
#include "base/memory.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/text/text.h"

#include <stdlib.h>

static const char *skip_comments(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        const char *close = starts_with(text, "/*") ? strstr(text, "*/") : NULL;
        if (!close && !opens_comment(text) && !starts_with(text, "//")) {
            return text;
        }
        text = close ? close + 2 : next_line(text);
    }
}

/* Its third line opens with a type such as RSA, and its fourth with a Fortran format. */
static bool is_harwell_boeing(const char *text) {
    const char *type = next_line(next_line(text));
    const char *format = next_line(type);
    return *format && strchr("rcpiq", to_lower(type[0])) && strchr("suhzr", to_lower(type[1])) &&
           strchr("ae", to_lower(type[2])) && is_blank(type[3]) &&
           format[strspn(format, " ")] == '(';
}

static bool is_dot(const char *text) {
    text = skip_comments(text);
    const char *brace = skip_comments(text + strcspn(text, "{\n"));
    return *brace == '{' && !is_dictionary(brace) &&
           (starts_with(text, "graph") || starts_with(text, "digraph") ||
            starts_with(text, "strict"));
}

/* Past the bracket that opens here, and any comma; or at the end of the line. */
static const char *after_bracket(const char *at) {
    int depth = 0;
    do {
        depth += (*at == '[' || *at == '(') - (*at == ']' || *at == ')');
    } while (*++at && *at != '\n' && depth > 0);
    return at + strspn(at, ", }");
}

/* Past `edges = `, `EdgeView` or the brace of a set, where a list of lists follows. */
static const char *skip_name(const char *text) {
    const char *open = text + strcspn(text, "[(\n");
    const char inner = *open ? open[1 + strspn(open + 1, " \n")] : '\0';
    const bool nested = *open != '\n' && (inner == '[' || (inner == '(' && *open == '['));
    return (is_letter(*text) && nested) || starts_with(text, "{(") ? open : text;
}

/* One bracket holds the whole first line, unlike that of "[12:00:00] a b 1" or of a lattice's
 * "(0, 0) (0, 1)"; or many fill the only line. Numbers or quotes inside set it apart from a title.
 */
static bool is_printed_list(const char *text) {
    text = skip_name(skip_comments(text));
    const char *inside = text + strspn(text, "[( \n");
    const char *at = text;
    int brackets = 0;
    for (; *at == '[' || *at == '('; brackets++) {
        at = after_bracket(at);
    }
    const bool listed =
        *inside == '\'' || *inside == '"' || starts_with(inside, "np.") ||
        (looks_numeric(inside) && strchr(",.] ", inside[strspn(inside, DIGITS "-")]));
    return listed &&
           (brackets == 1 ? strchr("\n", *at) != NULL : brackets > 2 && !*skip_comments(at)) &&
           (text[0] == '[' || text[1] == '[' || memchr(text, ',', (size_t)(at - text)));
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
static bool is_tgf(const char *text) {
    text = skip_comments(text);
    const char *divider = strstr(text, "\n#");
    const char *links = divider ? divider + 2 + strspn(divider + 2, " \t") : "";
    links += starts_with(links, "edges") ? strlen("edges") : 0;
    names *nodes = *links == '\n' && links[1] ? names_new() : NULL;
    bool fits = nodes != NULL;
    dcg_error ignored;
    int index = 0;
    for (const char *line = text; fits && line < divider; line = next_line(line)) {
        const int known = names_count(nodes);
        fits = names_add(nodes, word_at(line, 0).text, &index, &ignored) && index == known;
    }
    for (const char *line = text; fits && *line; line = next_line(line)) {
        const int one = names_find(nodes, word_at(line, 0).text);
        const int other = names_find(nodes, word_at(line, 1).text);
        fits = line <= divider ? other < 0 || other == one
                               : strchr("#\n", *line) || (one >= 0 && other >= 0);
    }
    names_free(nodes);
    return fits;
}

static bool is_bipartite_konect(const char *text) {
    return starts_with(text, "% bip ") || starts_with(text, "% bip\n");
}

static const struct {
    const char *name;
    const char *openings; /* of the first line below any comments, parted by | */
    bool (*test)(const char *text);
    const char *way_out; /* NULL if there is only the general advice */
} formats[] = {
    {"Harwell-Boeing or Rutherford-Boeing", .test = is_harwell_boeing},
    {"Pajek", .openings = "*vertices|*network"},
    {"a Python list of links between tuples", .openings = "[(("},
    {"a list in brackets, as Python or JSON prints it", .test = is_printed_list,
     "convert it with tr -d '\\r\\n' < FILE | sed -E 's/np\\.[a-z0-9_]+\\(([^)]*)\\)/\\1/g' | grep "
     "-oE '[[(][^][()]*[])]|\\.\\.\\.' | tr -d \"[]()'\" > out.txt"},
    {"JSON, or a Python dictionary or set", .openings = "{\"|{'|{0:|{1:|{0,|{1,|[{|[[|{\n|[\n"},
    {"LEDA", .openings = "leda.graph"},
    {"GDF", .openings = "nodedef>"},
    {"Tulip", .openings = "(tlp "},
    {"UCINET DL", .openings = "dl n=|dl n =|dl\n"},
    {"graph6 or sparse6", .openings = ">>graph6<<|>>sparse6<<"},
    {"PETSc's printout", .openings = "mat object:|vec object:"},
    {"DOT", .test = is_dot,
     "convert it with Graphviz: gvpr 'E {print(tail.name, \"\\t\", head.name)}' FILE > links.txt"},
    {"a g2o pose graph",
     "vertex_se2|vertex_se3|vertex_xy |vertex_trackxyz|vertex_cam |edge_se2|edge_se3|params_se3",
     NULL, "take its links with awk '/^EDGE/ && !/^[^ ]*PRIOR/ {print $2, $3}' FILE > links.txt"},
    {"a MATPOWER case", "function mpc|function [basemva|mpc.version|mpc.basemva", NULL,
     "take the links in service with awk '{sub(/%.*/, \"\")} sub(/.*branch *= *\\[/, \"\") {on = "
     "1} on && $1 + 0 && (NF < 11 || $11 + 0) {print $1, $2} /]/ {on = 0}' FILE > links.txt"},
    {"Trivial Graph Format (TGF)", .test = is_tgf,
     "take its links with awk 'on {print $1, $2} /^#/ {on = 1}' FILE > links.txt, or add --read-as "
     "edges if every row is a link"},
    {"a bipartite KONECT network, whose two sides have the same ids", .test = is_bipartite_konect,
     "give one column a prefix, and remove the first line"},
};

static bool opens_with_any(const char *text, const char *openings) {
    bool found = false;
    for (size_t length = 0; !found && openings && *openings;
         openings += length + (openings[length] == '|')) {
        length = strcspn(openings, "|");
        found = starts_with(text, id_from(openings, length).text);
    }
    return found;
}

bool refuse_foreign(const source *file, const char *text, const char *wanted, dcg_error *error) {
    const char *opening = skip_comments(text);
    for (int k = 0; k < COUNT_OF(formats) && (!file->read_as || is_bipartite_konect(text)); k++) {
        if (opens_with_any(opening, formats[k].openings) ||
            (formats[k].test && formats[k].test(text))) {
            return FAIL_AT(file, 0, error, "this looks like %s; %s%s", formats[k].name,
                           formats[k].way_out ? formats[k].way_out : "convert it to ",
                           formats[k].way_out ? "" : wanted);
        }
    }
    return true;
}

bool read_table_file(const source *file, const char *wanted, const table_schema *schema,
                     const table_format *const *tables, void *into, dcg_error *error) {
    char *text = text_read(file, error);
    const bool ok = text && refuse_foreign(file, text, wanted, error) &&
                    read_table(file, text, schema, tables, into, error);
    free(text);
    return ok;
}
