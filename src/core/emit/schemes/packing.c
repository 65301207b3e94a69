/* First fit, fullest rows first, testing 64 bases at a time. Plain first fit is quadratic, since
 * every row is tried again in all the gaps that are too small. Here a stretch of slots that has
 * refused enough rows is passed over until the rows have become half as full. */
#include "core/emit/schemes/packing.h"

enum {
    LEAST_PATIENCE = 4,
    MOST_OPEN_WORDS = 160, /* the last slots, as many as a row is wide, are never passed over */
    FREE_TESTS = 1 << 14   /* buys small tables more patience */
};

typedef struct {
    Word *taken;   /* slots */
    Word *bases;   /* each plus `bias` */
    int *refusals; /* by word of `taken` */
    int words;     /* the length of those three */
    int bias;      /* the greatest column */
    int floor;     /* the first word that is still worth trying */
    int patience;
    int size;
} Packer;

static void *widened(void *array, int count, int wanted, size_t size) {
    char *bytes = memory_resize(array, (size_t)wanted, size);
    memset(bytes + (size_t)count * size, 0, (size_t)(wanted - count) * size);
    return bytes;
}

/* A row may start up to `bias` slots past the end, to find a free base, and be as wide again. */
static void make_room(Packer *packer) {
    int words = bitset_words(packer->size + 2 * packer->bias) + 4;
    if (packer->taken && words <= packer->words)
        return;
    packer->taken = widened(packer->taken, packer->words, 2 * words, sizeof(Word));
    packer->bases = widened(packer->bases, packer->words, 2 * words, sizeof(Word));
    packer->refusals = widened(packer->refusals, packer->words, 2 * words, sizeof(int));
    packer->words = 2 * words;
}

/* The 64 members from `first` on. */
static inline Word window(const Word *set, int first) {
    const Word *word = set + (unsigned)first / WORD_BITS;
    unsigned shift = (unsigned)first % WORD_BITS;
    return word[0] >> shift | word[1] << 1 << (WORD_BITS - 1 - shift);
}

/* Of the 64 bases from `base` on, those at which the row fits. */
static Word fitting_bases(const Packer *packer, const PackedRow *row, int base) {
    Word fits = ~window(packer->bases, base + packer->bias);
    /* From both ends, since neighbouring columns tend to succeed or fail together. */
    for (int low = 0, high = row->count - 1; fits && low <= high; low++, high--)
        fits &= ~(window(packer->taken, base + row->cells[low].column) |
                  window(packer->taken, base + row->cells[high].column));
    return fits;
}

static int find_base(Packer *packer, const PackedRow *row) {
    int *refusals = packer->refusals;
    int end = packer->size / WORD_BITS - int_min(bitset_words(packer->bias), MOST_OPEN_WORDS);
    while (packer->floor < end && refusals[packer->floor] >= packer->patience)
        packer->floor++;
    for (int word = packer->floor;; word++) {
        int base = word * WORD_BITS - row->cells[0].column;
        Word fits = fitting_bases(packer, row, base);
        if (fits)
            return base + __builtin_ctzll(fits);
        refusals[word]++;
    }
}

static void place(Packer *packer, PackedRow *row) {
    make_room(packer);
    row->base = find_base(packer, row);
    bitset_add(packer->bases, row->base + packer->bias);
    for (int i = 0; i < row->count; i++)
        bitset_add(packer->taken, row->base + row->cells[i].column);
    packer->size = int_max(packer->size, row->base + row->cells[row->count - 1].column + 1);
}

static void start_over(Packer *packer) {
    packer->floor = 0;
    for (int i = 0; i < packer->words; i++)
        packer->refusals[i] = 0;
}

static int width(const PackedRow *row) {
    return row->cells[row->count - 1].column - row->cells[0].column;
}

static int fuller_first(const void *left, const void *right) {
    const PackedRow *a = *(PackedRow *const *)left, *b = *(PackedRow *const *)right;
    if (a->count != b->count)
        return b->count - a->count;
    return width(a) != width(b) ? width(b) - width(a) : (a > b) - (a < b);
}

int rows_pack(PackedRow *rows, int count, const Budget *budget) {
    Packer packer = {0};
    PackedRow **order = NEW(PackedRow *, count);
    size_t cells = 0;
    for (int i = 0; i < count; i++) {
        order[i] = &rows[i];
        cells += (size_t)rows[i].count;
        packer.bias = int_max(packer.bias, rows[i].cells[rows[i].count - 1].column);
    }
    packer.patience = LEAST_PATIENCE + (int)(FREE_TESTS / (cells / WORD_BITS + 1));
    qsort(order, (size_t)count, sizeof *order, fuller_first);

    int fullness = count ? order[0]->count : 0;
    for (int i = 0; i < count && !budget_cancelled(budget); i++) {
        if (2 * order[i]->count <= fullness) {
            fullness = order[i]->count;
            start_over(&packer);
        }
        place(&packer, order[i]);
    }
    free(order);
    free(packer.taken);
    free(packer.bases);
    free(packer.refusals);
    return budget_cancelled(budget) ? 0 : packer.size;
}
