/* What a picture shows, before any layout. Files and the Graph view are both drawn from it.
 * It borrows nothing, so it can outlive its machine. A zeroed Picture is empty. */
#ifndef LANETRACE_RENDER_GRAPH_PICTURE_H
#define LANETRACE_RENDER_GRAPH_PICTURE_H

#include "core/base/arena.h"
#include "render/text.h"

typedef enum {
    NODE_STATE,
    NODE_MORE_BEFORE, /* stands for the predecessors of a state that are left out */
    NODE_MORE_AFTER,  /* the same for its successors */
    NODE_FOLD,        /* stands for states on lanes that do the same with the token in focus */
    NODE_PHRASE,      /* the inside of a tree */
    NODE_LEAF
} NodeKind;

/* Each shows in the node's shape or words as well as in its colour. */
enum {
    MARK_FOCUS = 1,
    MARK_CONFLICT = 2,
    MARK_COPY = 4,
    MARK_LANEHEAD = 8,
    MARK_BRINGS = 16,
    MARK_CONTEXTS = 32, /* it shows some */
    MARK_CLOSURE = 64,  /* it shows closure items */
    MARK_ITEMS = 128
};

enum { POINTS_PER_INCH = 72 };

/* In points. Zeroed, it is as much as the contents need. */
typedef struct {
    int width, height;
    int spare; /* of the height, below the contents */
} Room;

/* Names the same node in one picture and the next. */
typedef struct {
    NodeKind kind;
    int id, ordinal;
} NodeKey;

typedef struct {
    NodeKey key;
    unsigned marks;
    bool is_aligned; /* in a file, stands in one rank with the others that are */
    bool is_unseen;  /* in a series, it only keeps its room */
    Room room;
    Link link;
    int panel;            /* 0, or one more than its index in Picture.panels */
    const char *name;     /* "27", or "16'" */
    int number;           /* of a copy in the finished machine, or 0 */
    const char *tags;     /* "copy of 16, conflict on r"; may be empty */
    Text news;            /* what it does with the token in focus; stands out above the items */
    Text items, contexts; /* side by side, line for line; `contexts` may be empty */
    IntVector closure;    /* the lines of `items` that are not of the kernel */
    Text actions;         /* its reductions */
    Text tooltip;         /* what the rest leaves out; or empty */
    Text exits;           /* one line on transitions that have no edge, or empty */
} PictureNode;

typedef enum {
    EDGE_PLAIN,
    EDGE_STRONG, /* the one that the picture is about */
    EDGE_DASHED, /* not a transition that is taken; its label or its end says what it is */
    EDGE_UNSEEN  /* in a series, it only keeps its room */
} EdgeKind;

typedef struct {
    int from, to;
    EdgeKind kind;
    const char *label; /* may be empty */
    bool is_loose;     /* in a series, it has no say in where the nodes stand */
} PictureEdge;

typedef struct Picture {
    const char *title;
    const char *source; /* the step, the grammar's file and the algorithm */
    Text caption;       /* sentences under the title */
    bool is_for_page;   /* it is turned and shrunk to fit a page or a slide, and has a key */
    bool is_frame;      /* of a series: the room of each part is fixed */
    Room caption_room;
    unsigned more_marks; /* for the key to explain, besides those of the nodes */
    bool is_long;        /* a few long chains, which are first tried downward */
    bool is_tree;        /* drawn downward, with each node's edges in their order */
    VECTOR(PictureNode) nodes;
    VECTOR(PictureEdge) edges;
    VECTOR(const char *) panels;     /* the captions of framed parts */
    VECTOR(const char *) notes;      /* sentences that say what is left out */
    int hidden_states, hidden_edges; /* the gist of the notes */
    Arena arena;
} Picture;

/* Columns. A file wraps long names, and only one that is longer still loses its middle. */
enum { NAME_WIDTH = 160, CAPTION_WIDTH = 112 };

/* The result is valid until the next node is added. */
PictureNode *picture_add_node(Picture *picture, NodeKey key, const char *name);
void picture_add_edge(Picture *picture, int from, int to, EdgeKind kind, const char *label);
void picture_add_note(Picture *picture, const char *format, ...) PRINTF_LIKE(2);

/* Adds to the node's tags. */
void picture_tag(Picture *picture, PictureNode *node, const char *format, ...) PRINTF_LIKE(3);

/* A copy in the picture's arena, with control characters spelt out, and its middle left out if it
 * has more than `width` columns. */
const char *picture_string(Picture *picture, const char *text, int width);

/* Adds to the caption the lines that are not empty. Frees `text`. */
void picture_add_caption(Picture *picture, Text *text);

/* In columns. */
int widest_line(const Text *text);

/* The node's index, or -1. */
int picture_find(const Picture *picture, NodeKey key);
void picture_free(Picture *picture);

#endif
