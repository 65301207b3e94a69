/* The pictures that there are. Each function fills an empty Picture. */
#ifndef LANETRACE_RENDER_GRAPH_PICTURES_H
#define LANETRACE_RENDER_GRAPH_PICTURES_H

#include "core/explain/findings.h"
#include "core/run/run.h"
#include "render/graph/picture.h"
#include "render/graph/scope.h"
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

#endif
