/* Makes a call many times, each with one argument swapped for a bad or an odd one. Whenever it gives an
 * error, the world must be byte for byte as it was.
 *
 * Every argument stands in one of the markers below, which say what it can be swapped for. */
#include "world.h"

/* Null and misaligned. */
#define P(good) spoil_pointer(good, true)
#define BYTES(good) spoil_pointer(good, false)
/* Those, an object of zeros, and one of another type. */
#define OBJECT(good) spoil_object(good)
/* Those, and every other object of its type. */
#define MAP(good) spoil_map(good)
#define PLAN(good) spoil_plan(good) /* A map that may be null. */
#define ALGORITHM(good) spoil_algorithm(good)
#define AGENT(good) spoil_agent(good)
#define BAKED(good) spoil_baked(good)
/* Null, texts of the wrong length, and an unknown symbol. */
#define TEXT(good) spoil_text(good)
/* The numbers at the edges of each range. */
#define N(good) spoil_number(good)
/* Smaller counts, and one that no buffer has. */
#define ROOM(good) spoil_room(good)
/* Cells that are walls, taken, out of reach or off the map. */
#define CELL(good) spoil_cell(good)

#define SPOIL(call) SPOIL_AS(NULL, call, #call)
#define SPOIL_EXCEPT(exception, call) SPOIL_AS(exception, call, #call)
#define SPOIL_AS(exception, call, text) \
    for (spoil_begin(text, __FILE__, __LINE__); spoil_next();) spoil_judge(call, exception)

/* One of the header's exceptions. It checks what an error has left, and names what may have changed. */
typedef void exception(waypost_status status);
#define MAY_CHANGE(member) may_change(&(member), sizeof(member))
void may_change(const void *part, size_t size);
/* Whether the call was given something else in the place of `argument`. */
bool is_spoilt(const void *argument);
/* Whether a count was swapped for one below `limit`. */
bool has_room_below(size_t limit);

/* Runs `calls` in every scene. It fails unless each function of the header has both worked and refused, and
 * each error has come up. */
void spoil_in_every_scene(void (*calls)(void));

void *spoil_pointer(const void *good, bool is_aligned);
void *spoil_object(const void *good);
waypost_map *spoil_map(const waypost_map *good);
const waypost_map *spoil_plan(const waypost_map *good);
const waypost_algorithm *spoil_algorithm(const waypost_algorithm *good);
const waypost_agent *spoil_agent(const waypost_agent *good);
const waypost_baked *spoil_baked(const waypost_baked *good);
const char *spoil_text(const char *good);
uint64_t spoil_number(uint64_t good);
size_t spoil_room(size_t good);
waypost_cell spoil_cell(waypost_cell good);

void spoil_begin(const char *text, const char *file, int line);
bool spoil_next(void);
void spoil_judge(waypost_status status, exception *allowed);
