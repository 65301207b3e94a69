#include "render/graph/series/series_export.h"

#include "core/base/output.h"
#include "core/base/unicode.h"
#include "render/graph/series/html_page.h"

#include <dirent.h>
#include <string.h>

enum { LEAST_DIGITS = 2, MOST_DIGITS = 3 };

/* The number of a frame goes between the stem and the ending. */
typedef struct {
    const char *path, *stem, *ending;
} Pattern;

static Pattern pattern_of(const char *path) {
    const char *slash = strrchr(path, '/'), *stem = slash ? slash + 1 : path;
    const char *dot = strrchr(stem, '.');
    return (Pattern){path, stem, dot ? dot : stem + strlen(stem)};
}

static char *frame_path(const char *path, int number, int count) {
    const Pattern pattern = pattern_of(path);
    Buffer name = {0};
    buffer_printf(&name, "%.*s-%0*d%s", (int)(pattern.ending - path), path,
                  int_max(number_width(count), LEAST_DIGITS), number, pattern.ending);
    return name.data;
}

/* Each frame of the reply comes after a line with its length. */
static bool cut_reply(const Buffer *reply, Buffer *frames, int count, Buffer *problem) {
    const char *next = buffer_text(reply), *end = next + reply->length;
    for (int i = 0; i < count; i++) {
        char *line_end;
        const size_t length = strtoul(next, &line_end, 10);
        if (*line_end != '\n' || length == 0 || length >= (size_t)(end - line_end)) {
            buffer_string(problem, "lanetrace-layout did not draw every picture; it may belong to "
                                   "another version of lanetrace");
            return false;
        }
        buffer_append(&frames[i], line_end + 1, length);
        next = line_end + 1 + length;
    }
    return true;
}

static bool draw_frames(const Series *series, const ExportOptions *options, Buffer *frames,
                        Buffer *problem) {
    Buffer dot = {0}, reply = {0};
    Stage *stage = stage_open(series, &dot);
    ExportOptions drawing = *options;
    drawing.format = options->format == FORMAT_HTML ? FORMAT_SVG : options->format;
    int nodes, edges;
    stage_count(stage, &nodes, &edges);
    bool good = export_takes_on(nodes, edges, &drawing, problem) &&
                export_lay_out(&dot, "plain", options, &reply, problem);
    if (good && !stage_take_sizes(stage, buffer_text(&reply))) {
        buffer_string(problem, "Graphviz left some states out of its layout");
        good = false;
    }
    buffer_truncate(&dot, 0);
    buffer_truncate(&reply, 0);
    /* The first graph only settles the layout, for which any frame will do. */
    for (int i = -1; good && i < series->frames.count; i++)
        stage_to_dot(stage, int_max(i, 0), &dot);
    good = good && export_lay_out(&dot, format_name(drawing.format), options, &reply, problem) &&
           cut_reply(&reply, frames, series->frames.count, problem);
    stage_free(stage);
    buffer_free(&dot);
    buffer_free(&reply);
    return good;
}

bool series_export(const Series *series, const ExportOptions *options, const char *path,
                   SeriesFiles *out, Buffer *problem) {
    const int count = series->frames.count;
    Buffer *frames = NEW(Buffer, count);
    const bool good = draw_frames(series, options, frames, problem);
    const bool is_page = options->format == FORMAT_HTML;
    if (good && is_page) {
        const Picture *last = &VECTOR_LAST(&series->frames);
        Buffer title = {0};
        buffer_printf(&title, "%s (%s)", last->title, last->source);
        VECTOR_PUSH(out, (SeriesFile){.path = path ? memory_string(path) : NULL});
        html_page(&VECTOR_LAST(out).bytes, title.data, frames, count);
        buffer_free(&title);
    }
    for (int i = 0; i < count; i++) {
        if (good && !is_page)
            VECTOR_PUSH(out, (SeriesFile){frame_path(path, i + 1, count), frames[i]});
        else
            buffer_free(&frames[i]);
    }
    free(frames);
    return good;
}

static bool is_stale(const SeriesFiles *files, Pattern pattern, const char *name) {
    const size_t stem = (size_t)(pattern.ending - pattern.stem);
    if (strncmp(name, pattern.stem, stem) != 0 || name[stem] != '-')
        return false;
    const size_t digits = strspn(name + stem + 1, "0123456789");
    if (digits < LEAST_DIGITS || digits > MOST_DIGITS ||
        strcmp(name + stem + 1 + digits, pattern.ending) != 0)
        return false;
    for (int i = 0; i < files->count; i++)
        if (strcmp(pattern_of(files->items[i].path).stem, name) == 0)
            return false;
    return true;
}

/* They are not removed, since nothing proves that they are ours. */
static bool has_stale_frames(const SeriesFiles *files, const char *path, Buffer *problem) {
    const Pattern pattern = pattern_of(path);
    Buffer folder = {0}, first = {0};
    buffer_printf(&folder, "%.*s.", (int)(pattern.stem - path), path);
    DIR *listing = opendir(folder.data);
    int count = 0;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (is_stale(files, pattern, entry->d_name) &&
            (count++ == 0 || strcmp(entry->d_name, first.data) < 0)) {
            buffer_truncate(&first, 0);
            buffer_string(&first, entry->d_name);
        }
    }
    if (count) {
        escape_for_terminal(problem, folder.data, folder.length - 1);
        escape_for_terminal(problem, first.data, first.length);
        if (count > 1)
            buffer_printf(problem, " and %d more like it", count - 1);
        buffer_printf(problem,
                      " would pass for a part of this series of %d pictures; remove %s, or "
                      "choose another name",
                      files->count, count > 1 ? "them" : "it");
    }
    if (listing)
        closedir(listing);
    buffer_free(&folder);
    buffer_free(&first);
    return count > 0;
}

bool series_files_write(const SeriesFiles *files, const char *path, Buffer *problem) {
    const bool is_page = strcmp(files->items[0].path, path) == 0;
    if (!is_page && has_stale_frames(files, path, problem))
        return false;
    OutputFile *outputs = NEW(OutputFile, files->count);
    for (int i = 0; i < files->count; i++)
        outputs[i] = (OutputFile){files->items[i].path, &files->items[i].bytes, false};
    const bool written = output_write_all(outputs, files->count, problem);
    free(outputs);
    return written;
}

void series_files_name(const SeriesFiles *files, Buffer *out) {
    escape_for_terminal(out, files->items[0].path, strlen(files->items[0].path));
    if (files->count == 1)
        return;
    buffer_string(out, " to ");
    escape_for_terminal(out, VECTOR_LAST(files).path, strlen(VECTOR_LAST(files).path));
}

void series_files_free(SeriesFiles *files) {
    for (int i = 0; i < files->count; i++) {
        free(files->items[i].path);
        buffer_free(&files->items[i].bytes);
    }
    VECTOR_FREE(files);
}
