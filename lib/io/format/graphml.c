/* GraphML through libxml2's SAX interface, which builds no tree. Without handlers to store, find or
 * load entities, the parser can neither expand one nor open anything. */
#include "base/ascii.h"
#include "io/draft/ids.h"
#include "io/format/formats.h"
#include "io/text/source.h"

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

    /* An edge waits here for the weight that may be inside it. */
    struct {
        int line; /* 0 if there is none */
        id_text source, target, weight;
    } edge;
    names *weight_keys; /* NetworkX declares one for each type of number */
    bool in_weight_key;
    id_text default_weight;
    id_text *text_into; /* where the open element's text goes, or NULL */
    bool after_space;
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

static bool finish_edge(parser *p) {
    const int line = p->edge.line;
    const id_text *weight = *p->edge.weight.text ? &p->edge.weight : &p->default_weight;
    p->edge.line = 0;
    return line == 0 || draft_link(p->net, line, p->edge.source.text, p->edge.target.text,
                                   weight->text, p->error);
}

static bool take_edge(parser *p, const element *tag) {
    if (!finish_edge(p)) {
        return false;
    }
    p->edge.line = current_line(p);
    p->edge.source = attribute(tag, "source");
    p->edge.target = attribute(tag, "target");
    *p->edge.weight.text = '\0';
    return (*p->edge.source.text && *p->edge.target.text) ||
           REFUSE(p, "an edge lacks its source or its target; add it");
}

static bool take_key(parser *p, const element *tag) {
    const id_text id = attribute(tag, "id");
    const id_text name = attribute(tag, "attr.name");
    const id_text owner = attribute(tag, "for");
    int index = 0;
    p->in_weight_key = is_word(*name.text ? name.text : id.text, "weight") &&
                       (!*owner.text || is_word(owner.text, "edge") || is_word(owner.text, "all"));
    p->net->ignored_weights |= p->in_weight_key && !p->net->weight;
    return !p->in_weight_key || names_add(p->weight_keys, id.text, &index, p->error);
}

static bool take_data(parser *p, const element *tag) {
    if (!p->net->weight || p->edge.line == 0 ||
        names_find(p->weight_keys, attribute(tag, "key").text) < 0) {
        return true;
    }
    p->text_into = &p->edge.weight;
    return !*p->edge.weight.text || REFUSE(p, "a second weight in one edge; remove one");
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
        p->text_into = p->in_weight_key && is_named(tag, "default") ? &p->default_weight : NULL;
        return true;
    }
    if (is_named(tag, "node")) {
        return finish_edge(p) && take_node(p, tag);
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
    p->payload_depth = p->depth;
    return is_named(tag, "key") ? take_key(p, tag) : !is_named(tag, "data") || take_data(p, tag);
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
    (void)prefix, (void)uri;
    parser *p = context;
    const bool ends_edge = p->payload_depth == 0 && strcmp((const char *)name, "edge") == 0;
    p->text_into = NULL;
    if (p->payload_depth == p->depth--) {
        p->payload_depth = 0;
        p->in_weight_key = false;
    }
    if (ends_edge && !p->failed && !finish_edge(p)) {
        stop(p);
    }
}

/* Text comes in pieces. White space is dropped around it, and kept as one space inside. */
static void on_text(void *context, const xmlChar *text, int size) {
    parser *p = context;
    char *kept = p->text_into ? p->text_into->text : NULL;
    size_t length = kept ? strlen(kept) : 0;
    for (int k = 0; kept && k < size && length < MAX_ID_BYTES; k++) {
        const bool space = text[k] <= ' ';
        if (!space && p->after_space && length > 0) {
            kept[length++] = ' ';
        }
        if (!space) {
            kept[length++] = (char)text[k];
        }
        kept[length] = '\0';
        p->after_space = space;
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
                              .characters = on_text,
                              .cdataBlock = on_text,
                              .entityDecl = on_entity};
    p->xml = xmlCreateIOParserCtxt(&handlers, p, on_read, NULL, p, XML_CHAR_ENCODING_NONE);
    if (!p->xml) {
        return OUT_OF_MEMORY(p->error);
    }
    /* The text is UTF-8 by now, whatever it declares. NOENT turns &amp; into & in attributes.
     * HUGE allows the images that yEd embeds; the limits on size and nesting are ours. */
    xmlCtxtUseOptions(p->xml,
                      XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_NOENT | XML_PARSE_HUGE);
    const bool well_formed = xmlParseDocument(p->xml) == 0;
    const bool ok = !p->failed && (well_formed || REFUSE(p, "malformed XML; export it again"));
    xmlFreeDoc(p->xml->myDoc); /* made for declared entities, even under SAX */
    xmlFreeParserCtxt(p->xml);
    return ok;
}

bool parse_graphml(const char *text, draft *net, dcg_error *error) {
    const char *start = text + strspn(text, " \t\n");
    parser p = {.unread = start,
                .lines_skipped = count_line_ends(text, start),
                .net = net,
                .error = error,
                .weight_keys = names_new()};
    if (!p.weight_keys) {
        return OUT_OF_MEMORY(error);
    }
    net->declares_nodes = true;
    xmlInitParser();
    /* Some errors bypass a parser's own handler and would be printed, so take the thread's. */
    const xmlStructuredErrorFunc previous = xmlStructuredError;
    void *previous_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&p, on_error);
    const bool ok = run_parser(&p);
    xmlSetStructuredErrorFunc(previous_context, previous);
    names_free(p.weight_keys);
    return ok;
}
