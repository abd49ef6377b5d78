// Plans a flight over a wall of points, checks it, and checks a careless one.

#include <sightpath.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "expected %s; the last error is: %s\n", what, sightpath_last_error());
        exit(EXIT_FAILURE);
    }
}

#define TRY(call) expect((call) == SIGHTPATH_STATUS_OK, #call)

enum { ROWS = 200, ACROSS = 600, UP = 40 };

// Says what is wrong with a flight, and returns how many violations it has.
static size_t judge(const SightpathScenario *scenario, const SightpathMap *map, const SightpathState *states) {
    SightpathAudit *audit;
    SightpathAuditInfo info = {.size = sizeof info};
    TRY(sightpath_check(scenario, map, states, ROWS, 0, &audit));
    TRY(sightpath_audit_info(audit, &info));
    for (size_t index = 0; index < info.violations; index++) {
        SightpathViolation violation = {.size = sizeof violation};
        TRY(sightpath_audit_violation(audit, index, &violation));
        printf("  %s: %s\n", violation.kind, violation.message);
    }
    sightpath_audit_free(audit);
    return info.violations;
}

int main(void) {
    SightpathScenario *scenario;
    TRY(sightpath_scenario_from_text("route = { start = [-4, 0, 1.5], goal = [4, 0, 1.5] }\n"
                                     "map.bounds = { min = [-20, -20, 1], max = [20, 20, 12] }",
                                     &scenario));
    TRY(sightpath_scenario_set(scenario, "vehicle.radius=0.8"));

    // A wall 4 m high. Each point has an intensity too, as in most clouds.
    static float wall[ACROSS * UP][4];
    for (int index = 0; index < ACROSS * UP; index++) {
        wall[index][1] = 0.1f * (float)(index / UP) - 30;
        wall[index][2] = 0.1f * (float)(index % UP + 1);
    }
    SightpathPoints points = {.size = sizeof points, .data = wall[0], .count = ACROSS * UP, .stride = sizeof wall[0]};
    SightpathMap *map;
    TRY(sightpath_map_from_points(scenario, &points, &map));
    for (size_t index = 0; sightpath_map_warning(map, index); index++) {
        printf("warning: %s\n", sightpath_map_warning(map, index));
    }

    SightpathTrajectory *trajectory;
    SightpathTrajectoryInfo info = {.size = sizeof info};
    TRY(sightpath_plan(scenario, map, &trajectory));
    TRY(sightpath_trajectory_info(trajectory, &info));
    TRY(sightpath_trajectory_save(trajectory, "flight.csv", 10));
    printf("a verified flight of %.1f m in %.1f s\n", info.length, info.duration);

    static SightpathState states[ROWS];
    double highest = 0;
    for (int row = 0; row < ROWS; row++) {
        states[row].size = sizeof states[row];
        TRY(sightpath_trajectory_state_at(trajectory, info.duration * row / (ROWS - 1), &states[row]));
        highest = states[row].position[2] > highest ? states[row].position[2] : highest;
    }
    expect(highest >= 4.8, "a flight over the wall");
    expect(judge(scenario, map, states) == 0, "no violation");

    printf("the same flight, kept low:\n");
    for (int row = 0; row < ROWS; row++) states[row].position[2] = 1.5;
    expect(judge(scenario, map, states) > 0, "a violation");

    // A failure has a status and a message, and makes no handle.
    SightpathTrajectory *none;
    TRY(sightpath_scenario_set(scenario, "route.goal=0,0,2"));
    expect(sightpath_plan(scenario, map, &none) == SIGHTPATH_STATUS_GOAL_BLOCKED && !none, "a blocked goal");
    printf("to a goal in the wall: %s\n", sightpath_last_error());
    TRY(sightpath_scenario_set(scenario, "map.max_height=3"));
    expect(sightpath_plan(scenario, map, &none) == SIGHTPATH_STATUS_INVALID, "a refusal of the outdated map");
    expect(sightpath_plan(NULL, map, &none) == SIGHTPATH_STATUS_INVALID, "a refusal of null");
    expect(strstr(sightpath_last_error(), "scenario") != NULL, "the argument's name");

    sightpath_trajectory_free(trajectory);
    sightpath_map_free(map);
    sightpath_scenario_free(scenario);
    return EXIT_SUCCESS;
}
