/* A picture for each step of a parse. */
#include "render/graph/pictures.h"
#include "render/run/narration.h"
#include "render/run/position.h"

bool series_of_parse(Series *series, const Run *run, bool draws_path, const Scope *scope,
                     Buffer *problem) {
    if (run->steps.count > MOST_FRAMES) {
        buffer_printf(problem,
                      "the parse has %d steps, and a series has at most %d pictures; "
                      "parse a shorter input",
                      run->steps.count, MOST_FRAMES);
        return false;
    }
    Scope whole = *scope;
    whole.nodes = UNLIMITED;
    whole.has_tooltips = false;
    for (int step = 0; step < run->steps.count; step++) {
        Picture *picture = series_add(series);
        (draws_path ? picture_path : picture_stack)(picture, run, step, &whole);
        Text text = {0};
        render_position(&text, run, step, CAPTION_WIDTH);
        text_add(&text, STYLE_HEADING, "Next   ");
        text_hang(&text);
        render_narration(&text, run, step);
        picture_add_caption(picture, &text);
    }
    return true;
}
