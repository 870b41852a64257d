#include "spoil.h"

#include <valgrind/memcheck.h>

static struct world before;
static int scene;

/* The call under test. In each try, the `target`th marker that runs gives its `choice`th swap. In the first
 * try, none does. */
static struct call {
    const char *text, *file;
    int line;
    struct function *function;
    bool has_begun, works;
    int target, met;
    size_t choice, choices;
    const void *spoilt;
    size_t room;
    waypost_status wanted; /* What a bad pointer must give, or WAYPOST_OK. */
} call;

static struct function {
    char name[64];
    bool has_worked, has_refused;
} functions[256];
static size_t function_count;
static bool has_come_up[256];

/* Whether the marker that asks, which has so many swaps, is to give one now. */
static bool is_target(size_t choices) {
    if (call.met++ != call.target) return false;
    call.choices = choices;
    return true;
}

#define PICK(good, swaps) (is_target(COUNT(swaps)) ? (swaps)[call.choice] : (good))

static void *bad_pointer(const void *good, waypost_status wanted, const void *bad) {
    call.spoilt = good;
    call.wanted = wanted;
    return (void *)bad;
}

void *spoil_pointer(const void *good, bool is_aligned) {
    if (!is_target(is_aligned ? 2 : 1)) return (void *)good;
    if (call.choice == 0) return bad_pointer(good, WAYPOST_ERR_NULL, NULL);
    return bad_pointer(good, WAYPOST_ERR_MISALIGNED, (const char *)good + 1);
}

void *spoil_object(const void *good) {
    /* Being constant, it cannot be written unnoticed. */
    static const waypost_planner zeros;
    const void *other_type = good == &w.field ? (void *)&w.planner : (void *)&w.field;
    void *pointer = P(good);
    if (!is_target(2)) return pointer;
    return bad_pointer(good, WAYPOST_ERR_NOT_SET_UP, call.choice == 0 ? &zeros : other_type);
}

waypost_map *spoil_map(const waypost_map *good) {
    waypost_map *const swaps[] = {
        &w.grid, &w.narrow, &w.wide, &w.fixed, &w.own, &w.costmap, &w.graded, &w.hall, &w.yard, &w.maze,
    };
    waypost_map *pointer = OBJECT(good);
    return PICK(pointer, swaps);
}

const waypost_map *spoil_plan(const waypost_map *good) {
    if (good == NULL) return NULL;
    const waypost_map *plan = MAP(good);
    if (plan == NULL) call.wanted = WAYPOST_OK;
    return plan;
}

const waypost_algorithm *spoil_algorithm(const waypost_algorithm *good) {
    const waypost_algorithm *const swaps[] = {&waypost_grid_bfs, &w.hierarchy, &w.dear_turning};
    const waypost_algorithm *pointer = OBJECT(good);
    return PICK(pointer, swaps);
}

const waypost_agent *spoil_agent(const waypost_agent *good) {
    const void *pointer = OBJECT(good);
    if (!is_target(2)) return pointer;
    return bad_pointer(good, WAYPOST_ERR_NO_SUCH_AGENT, call.choice == 0 ? &w.departed : &w.dropped);
}

const waypost_baked *spoil_baked(const waypost_baked *good) {
    const waypost_baked *pointer = P(good);
    return is_target(BAKED_KINDS) ? &baked_kinds[call.choice] : pointer;
}

const char *spoil_text(const char *good) {
    static char spoilt[64];
    size_t length = strlen(good);
    const char *pointer = BYTES(good);
    if (!is_target(3)) return pointer;
    CHECK(length + 2 <= sizeof spoilt);
    /* At the end, so that all before it could have been drawn. */
    static const char *const endings[] = {"", "..", "?"};
    strcpy(spoilt, good);
    strcpy(spoilt + length - 1, endings[call.choice]);
    return spoilt;
}

uint64_t spoil_number(uint64_t good) {
    static const uint64_t swaps[] = {
        0, 1, 2, 3, 4, 9, 255, 256, WAYPOST_MAX_SIDE, WAYPOST_MAX_SIDE + 1, 32768, UINT16_MAX, UINT32_MAX, UINT64_MAX,
    };
    return PICK(good, swaps);
}

size_t spoil_room(size_t good) {
    enum { SMALLEST = 48 };
    size_t smallest = good < SMALLEST ? good : SMALLEST;
    if (!is_target(smallest + 1)) return good;
    call.room = call.choice < smallest ? call.choice : SIZE_MAX;
    return call.room;
}

waypost_cell spoil_cell(waypost_cell good) {
    const waypost_cell swaps[] = {WALL, TAKEN, ENCLOSED, AT(SIDE, 0), AT(0, SIDE), AT(UINT16_MAX, UINT16_MAX)};
    return PICK(good, swaps);
}

bool is_spoilt(const void *argument) { return call.spoilt == argument; }

bool has_room_below(size_t limit) { return call.room < limit; }

void may_change(const void *part, size_t size) {
    size_t offset = (size_t)((const char *)part - (const char *)&w);
    memcpy((char *)&w + offset, (char *)&before + offset, size);
}

static void require(bool holds, const char *complaint) { check(holds, call.text, complaint, call.file, call.line); }

static bool begins_with_marker(const char *argument) {
    static const char *const markers[] = {
        "P(", "BYTES(", "OBJECT(", "MAP(", "PLAN(", "ALGORITHM(", "AGENT(", "BAKED(", "TEXT(", "N(", "ROOM(", "CELL(",
    };
    argument += strspn(argument, " ");
    for (size_t i = 0; i < COUNT(markers); i++)
        if (strncmp(argument, markers[i], strlen(markers[i])) == 0) return true;
    return false;
}

void spoil_begin(const char *text, const char *file, int line) {
    size_t length = strcspn(text, "(");
    call = (struct call){.text = text, .file = file, .line = line, .target = -1};
    for (struct function *it = functions; it < functions + function_count; it++)
        if (strlen(it->name) == length && strncmp(it->name, text, length) == 0) call.function = it;
    require(call.function != NULL, "is not in the header");

    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 1 && (*at == '(' || *at == ','))
            require(begins_with_marker(at + 1), "has an argument with no marker");
    }
}

bool spoil_next(void) {
    if (call.has_begun && ++call.choice >= call.choices) {
        call.choice = 0;
        if (++call.target >= call.met) return false;
    }
    call.has_begun = true;
    call.met = 0;
    call.spoilt = NULL;
    call.room = SIZE_MAX;
    call.wanted = WAYPOST_OK;
    return true;
}

void spoil_judge(waypost_status status, exception *allowed) {
    if (call.target < 0) call.works = status >= 0;
    if (call.works && call.wanted != WAYPOST_OK) gives(status, call.wanted, call.text, call.file, call.line);
    if (status >= 0) {
        call.function->has_worked = true;
    } else {
        call.function->has_refused = true;
        has_come_up[(uint8_t)-status] = true;
        if (allowed) allowed(status);
        if (memcmp(&w, &before, sizeof w) != 0) {
            char complaint[128];
            size_t offset = 0;
            while (((char *)&w)[offset] == ((char *)&before)[offset]) offset++;
            sprintf(complaint, "gave %s in scene %d, and changed byte %zu of the world",
                    waypost_status_name(status), scene, offset);
            require(false, complaint);
        }
    }
    memcpy(&w, &before, sizeof w);
}

static void read_header(void) {
    char line[256];
    FILE *header = fopen(HEADER_PATH, "r");
    CHECK(header != NULL);
    while (fgets(line, sizeof line, header)) {
        CHECK(function_count < COUNT(functions));
        char *name = functions[function_count].name;
        if (sscanf(line, "waypost_status %63[a-z0-9_]", name) == 1) function_count++;
    }
    fclose(header);
}

void spoil_in_every_scene(void (*calls)(void)) {
    read_header();
    for (scene = 0; scene < SCENES; scene++) {
        set_up_scene(scene);
        /* The objects' padding holds nothing, but is compared too. */
        VALGRIND_MAKE_MEM_DEFINED(&w, sizeof w);
        memcpy(&before, &w, sizeof w);
        calls();
    }
    for (struct function *it = functions; it < functions + function_count; it++) {
        check(it->has_refused, it->name, "has no SPOIL line that it refuses", __FILE__, __LINE__);
        check(it->has_worked, it->name, "has no SPOIL line that it accepts", __FILE__, __LINE__);
    }
    for (size_t i = 1; i < COUNT(has_come_up); i++) {
        const char *name = waypost_status_name(-(waypost_status)i);
        check(has_come_up[i] || strcmp(name, "unknown status") == 0, name, "never came up", __FILE__, __LINE__);
    }
}
