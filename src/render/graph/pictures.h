/* The pictures that there are. Each function fills an empty Picture. */
#ifndef LANETRACE_RENDER_GRAPH_PICTURES_H
#define LANETRACE_RENDER_GRAPH_PICTURES_H

#include "core/explain/findings.h"
#include "core/run/run.h"
#include "render/graph/scope.h"
#include "render/graph/series.h"
#include "render/steps/stepper.h"

/* Every state. The edges are the transitions that the parser can take; if those are many and
 * `every_edge` is false, only the ones on shortest paths. */
void picture_machine(Picture *picture, const Machine *machine, bool every_edge, const Scope *scope);
void picture_neighbourhood(Picture *picture, const Machine *machine, StateId state,
                           const Scope *scope);

/* The lanes as they stand at a step. The stepper was opened on `machine`. */
void picture_lanes(Picture *picture, const Machine *machine, const Stepper *stepper, int step,
                   const Scope *scope);

/* The readings of an explained finding, side by side. */
void picture_readings(Picture *picture, const Machine *lalr, const Finding *finding,
                      const Scope *scope);

/* The trees on the stack before a step, and the transitions taken up to it. */
void picture_parse_tree(Picture *picture, const Run *run, int step, const Scope *scope);
void picture_path(Picture *picture, const Run *run, int step, const Scope *scope);

/* The trees again, for a frame of a series. */
void picture_stack(Picture *picture, const Run *run, int step, const Scope *scope);

/* These fill an empty Series. */

/* A picture for each stop of the stepper; of very many, for the first ones and the last. */
void series_of_lanes(Series *series, const Machine *machine, const Stepper *stepper,
                     const Scope *scope);

/* The machine's states appearing in the order of their numbers; of a large one, the first ones. */
void series_of_growth(Series *series, const Machine *machine, const Scope *scope);

/* The trees on the stack, or the path, before each step. Fails if the steps are too many. */
bool series_of_parse(Series *series, const Run *run, bool draws_path, const Scope *scope,
                     Buffer *problem);

#endif
