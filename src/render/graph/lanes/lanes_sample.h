/* Which lanes stand for a scene that has too many to draw. */
#ifndef LANETRACE_RENDER_GRAPH_LANES_SAMPLE_H
#define LANETRACE_RENDER_GRAPH_LANES_SAMPLE_H

#include "core/splits/story.h"
#include "render/graph/scope.h"
#include "render/steps/chapter.h"

enum { SHORT_LANE = 4 };

/* It goes by names, so that it serves at every step. A zeroed Sample is empty. */
typedef struct {
    VECTOR(CopyName) lanes; /* whole; each ends in a name with NO_STATE */
    /* Sorted: the LALR(1) states that a page shows. A long lane passes the others in one edge. */
    IntVector milestones;
} Sample;

/* Whether the edge joins two of the seeds that stand next to each other. */
bool seeds_hold_edge(const IntVector *seeds, SceneEdge edge);

/* Adds in their order the nodes of a shortest way from a lanehead to `start`, or from there on to a
 * copy of `end`. It keeps to the edges of `seeds`, unless that is NULL. */
void scene_find_lane(const Scene *scene, StateId end, int start, Direction direction,
                     const IntVector *seeds, IntVector *lane);

/* Replaces `lane` by the nodes that one of the story's inputs passes on its way to the choice. It
 * is empty if the scene has none of them. */
void scene_follow_input(const Scene *scene, const Story *story, int side, IntVector *lane);

/* The node of that name, or of its original if the copy is not made yet; else -1. */
int scene_find(const Scene *scene, CopyName name);
bool scene_has_edge(const Scene *scene, int from, int to);

/* Adds a lane, unless the sample would then have more than `most` states. */
void sample_add(Sample *sample, const Scene *scene, const IntVector *lane, int most);

/* Adds a lane into each of the first few copies of a state that the sample lacks. */
void sample_add_copies(Sample *sample, const Scene *scene, StateId core, StateId end, int most);

/* Makes the state a milestone, with a lane through it if the sample lacks one. */
void sample_add_state(Sample *sample, const Scene *scene, CopyName name, StateId end, int most);

/* Adds the sample's nodes to `seeds`, with -1 between lanes and for what the scene lacks. */
void sample_seed(const Sample *sample, const Scene *scene, IntVector *seeds);

/* The number of its states. */
int sample_size(const Sample *sample);
void sample_free(Sample *sample);

#endif
