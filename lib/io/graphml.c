/* GraphML through libxml2's SAX interface, which builds no tree. Without handlers to store, find or
 * load entities, the parser can neither expand one nor open anything. */
#include "base/ascii.h"
#include "io/formats.h"
#include "io/ids.h"
#include "io/report.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError xml_error;
#else
typedef xmlError xml_error;
#endif

typedef struct {
    const char *unread;
    int lines_skipped;
    xmlParserCtxt *xml;
    draft *net;
    dcg_error *error;
    bool failed;
    int depth, graphs;
    int payload_depth; /* of the open element whose content is not topology, or 0 */
} parser;

/* libxml2 describes each attribute by five pointers. */
enum { LOCAL_NAME, PREFIX, URI, VALUE, VALUE_END, ATTRIBUTE_SIZE };

typedef struct {
    const char *name;
    int attribute_count;
    const xmlChar **attributes;
} element;

static int current_line(const parser *p) {
    return p->lines_skipped + xmlSAX2GetLineNumber(p->xml);
}

#define REFUSE(p, ...) FAIL_AT((p)->net->file, current_line(p), (p)->error, __VA_ARGS__)

bool is_xml(const char *text) {
    text += strspn(text, " \t\n");
    return starts_with(text, "<?") || starts_with(text, "<!") || starts_with(text, "<graphml") ||
           (*text == '<' && strstr(text, "</"));
}

static bool is_named(const element *tag, const char *name) {
    return strcmp(tag->name, name) == 0;
}

/* Empty if the element has no such attribute. */
static id_text attribute(const element *tag, const char *name) {
    for (int k = 0; k < tag->attribute_count; k++) {
        const xmlChar **parts = tag->attributes + (size_t)k * ATTRIBUTE_SIZE;
        if (!parts[PREFIX] && strcmp((const char *)parts[LOCAL_NAME], name) == 0) {
            return id_from((const char *)parts[VALUE], (size_t)(parts[VALUE_END] - parts[VALUE]));
        }
    }
    return id_from("", 0);
}

static bool take_node(parser *p, const element *tag) {
    const id_text id = attribute(tag, "id");
    return *id.text ? draft_declare(p->net, current_line(p), id.text, p->error)
                    : REFUSE(p, "a node has no id; add one, since labels do not count");
}

static bool take_edge(parser *p, const element *tag) {
    const id_text a = attribute(tag, "source");
    const id_text b = attribute(tag, "target");
    return *a.text && *b.text ? draft_link(p->net, current_line(p), a.text, b.text, p->error)
                              : REFUSE(p, "an edge lacks its source or its target; add it");
}

static bool take_graph(parser *p, const element *tag) {
    p->net->directed |= is_word(attribute(tag, "edgedefault").text, "directed");
    if (p->depth > 2) {
        return true; /* nested in a node; its nodes and edges join the rest */
    }
    return ++p->graphs == 1 || REFUSE(p, "a second graph; put each in a file of its own");
}

static bool take_element(parser *p, const element *tag) {
    if (p->depth > MAX_NESTING) {
        return REFUSE(p, "elements nest more than %d deep, which is the limit", MAX_NESTING);
    }
    if (p->depth == 1) {
        return is_named(tag, "graphml") ||
               REFUSE(p, "this XML is <%s>, not <graphml>; export the network as GraphML",
                      SHOWN(tag->name));
    }
    if (p->payload_depth > 0) {
        return true;
    }
    if (is_named(tag, "node")) {
        return take_node(p, tag);
    }
    if (is_named(tag, "edge")) {
        return take_edge(p, tag);
    }
    if (is_named(tag, "graph")) {
        return take_graph(p, tag);
    }
    if (is_named(tag, "hyperedge")) {
        return REFUSE(p, "a link joins two agents; replace this hyperedge by edges");
    }
    p->net->weighted |= is_named(tag, "key") &&
                        is_word(attribute(tag, "attr.name").text, "weight") &&
                        !is_word(attribute(tag, "for").text, "node");
    p->payload_depth = p->depth;
    return true;
}

static void stop(parser *p) {
    p->failed = true;
    xmlStopParser(p->xml);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    parser *p = context;
    const element tag = {(const char *)name, attribute_count, attributes};
    p->depth++;
    if (p->failed || !take_element(p, &tag)) {
        stop(p);
    }
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    parser *p = context;
    if (p->payload_depth == p->depth--) {
        p->payload_depth = 0;
    }
}

static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)type, (void)public_id, (void)system_id, (void)content;
    parser *p = context;
    (void)REFUSE(p,
                 "the entity \"%s\" is declared, and entities are not expanded; write its text "
                 "in place",
                 SHOWN((const char *)name));
    stop(p);
}

static void on_error(void *context, xml_error *problem) {
    parser *p = context;
    if (p->failed || problem->level < XML_ERR_ERROR || problem->domain == XML_FROM_NAMESPACE) {
        return;
    }
    p->failed = true;
    if (problem->code == XML_ERR_NO_MEMORY || !problem->message) {
        (void)OUT_OF_MEMORY(p->error);
        return;
    }
    error_at(p->net->file, p->lines_skipped + problem->line, p->error,
             "malformed XML (%.*s); mend it or export it again",
             (int)strcspn(problem->message, "\n"), problem->message);
}

static int on_read(void *context, char *buffer, int size) {
    parser *p = context;
    const size_t length = strnlen(p->unread, (size_t)size);
    memcpy(buffer, p->unread, length);
    p->unread += length;
    return (int)length;
}

static bool run_parser(parser *p) {
    xmlSAXHandler handlers = {.initialized = XML_SAX2_MAGIC,
                              .startElementNs = on_start,
                              .endElementNs = on_end,
                              .entityDecl = on_entity};
    p->xml = xmlCreateIOParserCtxt(&handlers, p, on_read, NULL, p, XML_CHAR_ENCODING_NONE);
    if (!p->xml) {
        return OUT_OF_MEMORY(p->error);
    }
    /* The text is UTF-8 by now, whatever it declares. NOENT turns &amp; into & in attributes. */
    xmlCtxtUseOptions(p->xml, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOENT);
    const bool well_formed = xmlParseDocument(p->xml) == 0;
    const bool ok = !p->failed && (well_formed || REFUSE(p, "malformed XML; export it again"));
    xmlFreeDoc(p->xml->myDoc); /* made for declared entities, even under SAX */
    xmlFreeParserCtxt(p->xml);
    return ok;
}

bool parse_graphml(const char *text, draft *net, dcg_error *error) {
    const char *start = text + strspn(text, " \t\n");
    parser p = {
        .unread = start, .lines_skipped = count_line_ends(text, start), .net = net, .error = error};
    net->declares_nodes = true;
    xmlInitParser();
    /* Some errors bypass a parser's own handler and would be printed, so take the thread's. */
    const xmlStructuredErrorFunc previous = xmlStructuredError;
    void *previous_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&p, on_error);
    const bool ok = run_parser(&p);
    xmlSetStructuredErrorFunc(previous_context, previous);
    return ok;
}
