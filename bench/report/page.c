/* The page as a whole: its style, its header, and how many plots each section may have. */
#include "report/report.h"

#include "analysis/groups.h"
#include "report/html.h"
#include "report/parts.h"
#include "results/file.h"
#include "system/output.h"
#include "tables/comparison.h"

enum { MOST_PLOTTED_PROBLEMS = 24, MOST_UNFOLDED_PROBLEMS = 4 };

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<style>\n"
    "body{font:14px/1.5 system-ui,sans-serif;color:#222;background:#fff}\n"
    "body{max-width:1224px;margin:1.2em auto;padding:0 20px;overflow-wrap:anywhere}\n"
    "h1{font-size:26px;margin:0 0 .4em}\n"
    "h2{font-size:20px;margin:1.2em 0 .6em;border-bottom:2px solid #222}\n"
    "h3{font-size:15px;margin:1.5em 0 .4em}\n"
    "a{color:#0072b2}\n"
    "nav{display:flex;flex-wrap:wrap;gap:0 1.5em;margin:1em 0}\n"
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:0 1.5em}\n"
    "dd{margin:0}\n"
    "dt,summary span,.note{color:#666}\n"
    ".note{width:100%;margin:.5em 0;white-space:pre-line}\n"
    ".warning,.advice{margin:.5em 0;padding:.3em .8em;border-left:3px solid #999}\n"
    ".warning{border-color:#d55e00;background:#fdf3ec}\n"
    ".table{overflow-x:auto;margin:.6em 0 1em}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.15em .8em;text-align:right;white-space:nowrap}\n"
    "th{border-bottom:1px solid #666}\n"
    "tr:nth-child(even){background:#f5f5f5}\n"
    ".text{text-align:left;white-space:normal;overflow-wrap:break-word;max-width:28em}\n"
    "details{border-top:1px solid #e2e2e2;padding:.4em 0}\n"
    "summary{cursor:pointer}\n"
    "summary span,summary em{margin-left:.6em}\n"
    "summary em{color:#b04a00;font-style:normal}\n"
    ".plots{display:flex;flex-wrap:wrap;gap:12px;align-items:flex-start;margin:1em 0}\n"
    "details details{margin-left:1.2em}\n"
    "figure{margin:0;padding:7px;border:1px solid #e2e2e2;flex-grow:1;min-width:0}\n"
    "figure a{display:block;text-align:right;font-size:12px}\n"
    "svg{display:block;width:100%;height:auto}\n"
    ".beside{display:flex;flex-wrap:wrap;gap:0 3em}\n"
    ".beside>div{min-width:0}\n"
    ".beside>div:empty{display:none}\n"
    "@media print{figure{break-inside:avoid}figure a{display:none}}\n"
    "</style>\n";

static void write_unfinished(json_t *files, FILE *page) {
    const char *label = NULL;
    const json_t *file = NULL;
    json_object_foreach(files, label, file) {
        if (json_is_false(json_object_get(file, "complete"))) {
            html_element(
                page, "p class=\"warning\"",
                "%s%sThe suite is incomplete. Give the same suite command again to finish it.",
                label, *label ? ": " : "");
        }
    }
}

static void write_contents(const json_t *sections, FILE *page) {
    fputs("<nav>", page);
    for (size_t k = 0; k < json_array_size(sections); k++) {
        const char *link = arena_text("a href=\"#section-%zu\"", k + 1);
        html_element(page, link, "%s", section_name(json_array_get(sections, k)));
    }
    fputs("<a href=\"#sources\">About these runs</a></nav>\n", page);
}

/* How many problems of each section get plots, given how many it has. The sections take turns. */
static size_t *share_plots(const size_t *sizes, size_t count) {
    size_t *shares = ARENA_NEW(size_t, count);
    size_t left = MOST_PLOTTED_PROBLEMS;
    for (size_t turn = 0; turn < MOST_PLOTTED_PROBLEMS; turn++) {
        for (size_t k = 0; left > 0 && k < count; k++) {
            shares[k] += turn < sizes[k];
            left -= turn < sizes[k];
        }
    }
    return shares;
}

static void write_key(const dataset *data, FILE *page) {
    const bool seeded =
        json_array_size(seed_groups(data, data->rows)) < json_array_size(data->rows);
    html_element(page, "p class=\"note\"", "%s%s",
                 seeded ? "A band or a bar spans the quartiles over seeds.\n" : "",
                 comparison_key(data->rows));
}

static void write_sections(const dataset *data, FILE *page) {
    const json_t *sections = rows_by(data->rows, "section");
    const size_t count = json_array_size(sections);
    size_t *sizes = ARENA_NEW(size_t, count);
    size_t problems = 0;
    for (size_t k = 0; k < count; k++) {
        sizes[k] = count_distinct(json_array_get(sections, k), "case_of_any_seed");
        problems += sizes[k];
    }
    const size_t *shares = share_plots(sizes, count);
    const bool folded = problems > MOST_UNFOLDED_PROBLEMS;
    write_contents(sections, page);
    if (count_distinct(data->rows, "variant") > 1 && (count > 1 || folded)) {
        write_usual_winners(data, sections, page);
    }
    write_key(data, page);
    for (size_t k = 0; k < count; k++) {
        ARENA_SCOPE(each_section);
        fprintf(page, "\n<section id=\"section-%zu\">", k + 1);
        html_element(page, "h2", "%s", section_name(json_array_get(sections, k)));
        write_section(data, json_array_get(sections, k), shares[k], folded, page);
        fputs("</section>\n", page);
    }
}

static bool write_page(FILE *page, const void *results) {
    ARENA_SCOPE(writing);
    const char *title = arena_join("dcgbench", ": ", text_at(results, "suite"));
    const dataset data = dataset_of(results_runs(results));
    json_t *several = json_object_get(results, "files");
    json_t *files = several ? several : arena_json(json_pack("{sO}", "", results));
    fputs(HEAD, page);
    html_element(page, "title", "%s", title);
    fputs("\n</head>\n<body>\n", page);
    html_element(page, "h1", "%s", title);
    write_unfinished(files, page);
    write_sections(&data, page);
    write_sources(files, page);
    fputs("</body>\n</html>\n", page);
    return true;
}

bool report_save(const json_t *results, const char *path) {
    return output_write(path, write_page, results);
}
