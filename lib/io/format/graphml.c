/* GraphML through libxml2's SAX interface, which builds no tree. Without handlers to store, find or
 * load entities, the parser can neither expand one nor open anything. */
#include "base/ascii.h"
#include "io/format/formats.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <math.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError xml_error;
#else
typedef xmlError xml_error;
#endif

/* libxml2 describes each attribute by five pointers. */
enum { LOCAL_NAME, PREFIX, URI, VALUE, VALUE_END, ATTRIBUTE_SIZE };

typedef struct {
    const char *unread;
    int lines_skipped;
    xmlParserCtxt *xml;
    draft *net;
    bool failed;

    const char *name; /* of the latest element */
    const xmlChar **attributes;
    int attribute_count, depth, graphs;
    bool undirected[MAX_NESTING + 2]; /* by depth: what a graph there says of its edges */
    int payload_depth;                /* of the open element whose content is not topology, or 0 */

    names *weight_keys; /* NetworkX declares one for each type of number */
    double default_weight;
    bool in_weight_key, in_edge, edge_has_weight;
    double *weight; /* that the open element's text gives, or NULL */
    char text[MAX_ID_BYTES];
} parser;

static int current_line(const parser *p) {
    return p->lines_skipped + xmlSAX2GetLineNumber(p->xml);
}

/* Empty if the element has no such attribute. */
static id_text attribute(const parser *p, const char *name) {
    for (int k = 0; k < p->attribute_count; k++) {
        const xmlChar **parts = p->attributes + (size_t)k * ATTRIBUTE_SIZE;
        if (!parts[PREFIX] && strcmp((const char *)parts[LOCAL_NAME], name) == 0) {
            return id_from((const char *)parts[VALUE], (size_t)(parts[VALUE_END] - parts[VALUE]));
        }
    }
    return id_from("", 0);
}

static void take_edge(parser *p, int line) {
    const id_text from = attribute(p, "source");
    const id_text to = attribute(p, "target");
    const id_text directed = attribute(p, "directed");
    const bool one_way = is_word(directed.text, "true") || is_word(directed.text, "1");
    ENSURE_AT(*from.text && *to.text, p->net->file, line,
              "an edge lacks its source or its target; add it");
    draft_link(p->net, line, from.text, to.text, p->default_weight)->both_ways =
        *directed.text ? !one_way : p->undirected[p->depth - 1];
    p->net->directed |= one_way;
    p->in_edge = true;
    p->edge_has_weight = false;
}

static void take_payload(parser *p, int line) {
    p->payload_depth = p->depth;
    if (strcmp(p->name, "key") == 0) {
        const id_text id = attribute(p, "id");
        const id_text name = attribute(p, "attr.name");
        const id_text of = attribute(p, "for");
        p->in_weight_key = is_word(*name.text ? name.text : id.text, "weight") &&
                           (!*of.text || is_word(of.text, "edge") || is_word(of.text, "all"));
        if (p->in_weight_key) {
            names_add(p->weight_keys, id.text);
            p->net->ignored_weights = !p->net->weighted;
        }
    } else if (p->in_edge && p->net->weighted && strcmp(p->name, "data") == 0 &&
               names_find(p->weight_keys, attribute(p, "key").text) >= 0) {
        ENSURE_AT(!p->edge_has_weight, p->net->file, line,
                  "a second weight in one edge; remove one");
        p->edge_has_weight = true;
        p->weight = &p->net->stated.items[p->net->stated.count - 1].value;
    }
}

static void open_element(void *context) {
    parser *p = context;
    const source *file = p->net->file;
    const int line = current_line(p);
    ENSURE_AT(++p->depth <= MAX_NESTING, file, line,
              "elements nest more than %d deep, which is the limit", MAX_NESTING);
    *p->text = '\0';
    if (p->depth == 1) {
        ENSURE_AT(strcmp(p->name, "graphml") == 0, file, line,
                  "this XML is <%s>, not <graphml>; export the network as GraphML", SHOWN(p->name));
    } else if (p->payload_depth > 0) {
        p->weight = p->in_weight_key && !strcmp(p->name, "default") ? &p->default_weight : NULL;
    } else if (strcmp(p->name, "node") == 0) {
        const id_text id = attribute(p, "id");
        ENSURE_AT(*id.text, file, line, "a node has no id; add one, since labels do not count");
        draft_declare(p->net, line, id.text);
        p->in_edge = false;
    } else if (strcmp(p->name, "edge") == 0) {
        take_edge(p, line);
    } else if (strcmp(p->name, "graph") == 0) { /* the nodes and edges of a nested one join in */
        ENSURE_AT(p->depth > 2 || ++p->graphs == 1, file, line,
                  "a second graph; put each in a file of its own");
        p->net->directed |= is_word(attribute(p, "edgedefault").text, "directed");
        p->undirected[p->depth] = is_word(attribute(p, "edgedefault").text, "undirected");
    } else {
        ENSURE_AT(strcmp(p->name, "hyperedge") != 0, file, line,
                  "a link joins two agents; replace this hyperedge by edges");
        take_payload(p, line);
    }
}

static void close_element(void *context) {
    parser *p = context;
    char *text = p->text + strspn(p->text, " \t\n");
    for (char *end = text + strlen(text); end > text && strchr(" \t\n", end[-1]);) {
        *--end = '\0';
    }
    if (p->weight && *text) {
        *p->weight = draft_weight(p->net, current_line(p), text);
    }
    p->weight = NULL;
    p->in_edge &= p->payload_depth > 0;
    if (p->payload_depth == p->depth--) {
        p->payload_depth = 0;
        p->in_weight_key = false;
    }
}

static void refuse_entity(void *context) {
    const parser *p = context;
    REFUSE_AT(
        p->net->file, current_line(p),
        "the entity \"%s\" is declared, and entities are not expanded; write its text in place",
        SHOWN(p->name));
}

/* No refusal may jump through libxml2. */
static void run_step(parser *p, void (*step)(void *), const xmlChar *name) {
    p->name = (const char *)name;
    if (p->failed || !task_attempt(step, p)) {
        p->failed = true;
        xmlStopParser(p->xml);
    }
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    parser *p = context;
    p->attributes = attributes;
    p->attribute_count = attribute_count;
    run_step(p, open_element, name);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)prefix, (void)uri;
    run_step(context, close_element, name);
}

static void on_text(void *context, const xmlChar *text, int size) {
    parser *p = context;
    if (p->weight) {
        ADD_TEXT(p->text, "%.*s", size, (const char *)text);
    }
}

static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)type, (void)public_id, (void)system_id, (void)content;
    run_step(context, refuse_entity, name);
}

static void on_error(void *context, xml_error *problem) {
    parser *p = context;
    const char *message = problem->message ? problem->message : "out of memory";
    if (!p->failed && problem->level >= XML_ERR_ERROR && problem->domain != XML_FROM_NAMESPACE) {
        p->failed = true;
        fault_at(p->net->file, p->lines_skipped + problem->line,
                 "malformed XML (%.*s); mend it or export it again", (int)strcspn(message, "\n"),
                 message);
    }
}

static int on_read(void *context, char *buffer, int size) {
    parser *p = context;
    const size_t length = strnlen(p->unread, (size_t)size);
    memcpy(buffer, p->unread, length);
    p->unread += length;
    return (int)length;
}

static void free_context(void *context) {
    xmlParserCtxt *xml = context;
    xmlFreeDoc(xml->myDoc); /* made for declared entities, even under SAX */
    xmlFreeParserCtxt(xml);
}

void parse_graphml(char *text, draft *net) {
    const char *start = text + strspn(text, " \t\n");
    parser p = {start, count_line_ends(text, start), .net = net, .weight_keys = names_new(),
                .default_weight = NAN};
    xmlSAXHandler handlers = {.initialized = XML_SAX2_MAGIC,
                              .startElementNs = on_start,
                              .endElementNs = on_end,
                              .characters = on_text,
                              .cdataBlock = on_text,
                              .entityDecl = on_entity};
    net->declares_nodes = true;
    xmlInitParser();
    p.xml =
        task_hold(xmlCreateIOParserCtxt(&handlers, &p, on_read, NULL, &p, XML_CHAR_ENCODING_NONE),
                  free_context);
    /* The text is UTF-8 by now, whatever it declares. NOENT turns &amp; into & in attributes.
     * HUGE allows the images that yEd embeds; the limits on size and nesting are ours. */
    xmlCtxtUseOptions(p.xml,
                      XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOENT | XML_PARSE_HUGE);
    /* Some errors bypass a parser's own handler and would be printed, so take the thread's. */
    const xmlStructuredErrorFunc previous = xmlStructuredError;
    void *previous_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&p, on_error);
    const bool well_formed = xmlParseDocument(p.xml) == 0;
    xmlSetStructuredErrorFunc(previous_context, previous);
    task_check(!p.failed);
    ENSURE_AT(well_formed, net->file, current_line(&p), "malformed XML; export it again");
}
