// Sightpath's C interface. It is generated from the crate sightpath-c; `SIGHTPATH_BLESS=1 cargo test` renews it.
//
// - Units are metres, seconds and radians, in the map's frame with z up. Quaternions are x, y, z, w.
// - A function that can fail returns a status, and `sightpath_last_error` then gives the cause and a remedy.
// - A handle is made through the last argument, which is null after a failure. Each `_free` takes null too.
// - A struct begins with its `size`, so that later versions can add to it. Zero it, and set `size` to its `sizeof`.
// - Every pointer is null or valid. Nothing that is passed in is kept after the call.
// - Threads may share a handle as long as all of them pass it as `const`.

#ifndef SIGHTPATH_H
#define SIGHTPATH_H

#include <stddef.h>
#include <stdint.h>

// For `sightpath_check`: what the states hold beside time and position. The rest is estimated.
#define SIGHTPATH_GIVEN_VELOCITY 1

#define SIGHTPATH_GIVEN_ACCELERATION 2

#define SIGHTPATH_GIVEN_YAW 4

#define SIGHTPATH_GIVEN_YAW_RATE 8

// How a call ended. Later versions may add failures.
enum SightpathStatus
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  // It did its work.
  SIGHTPATH_STATUS_OK = 0,
  // The route cannot be flown with this map, vehicle and sensor.
  SIGHTPATH_STATUS_NO_PATH = 1,
  // `planner.timeout` passed. A path may still exist.
  SIGHTPATH_STATUS_TIMEOUT = 2,
  // The start is too near something solid.
  SIGHTPATH_STATUS_START_BLOCKED = 3,
  // The goal, or a via point, is too near something solid.
  SIGHTPATH_STATUS_GOAL_BLOCKED = 4,
  // An argument or a file is malformed.
  SIGHTPATH_STATUS_INVALID = 5,
  // A point of the route lies outside the bounds.
  SIGHTPATH_STATUS_OUT_OF_BOUNDS = 6,
  // The problem exceeds a limit of size.
  SIGHTPATH_STATUS_TOO_LARGE = 7,
  // Sightpath has a fault. A handle that the call could change is no longer of use, but must still be freed.
  SIGHTPATH_STATUS_INTERNAL = 8,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum SightpathStatus SightpathStatus;
#else
typedef int32_t SightpathStatus;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What the vehicle is told to do.
enum SightpathFlight
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  // It follows a verified curve to the goal.
  SIGHTPATH_FLIGHT_FLYING = 0,
  // It hovers at the goal.
  SIGHTPATH_FLIGHT_ARRIVED = 1,
  // It follows a verified curve to a hover short of the goal.
  SIGHTPATH_FLIGHT_BRAKING = 2,
  // It hovers short of the goal, until the way clears.
  SIGHTPATH_FLIGHT_HOLDING = 3,
  // No curve keeps the guarantee. It brakes as well as it can.
  SIGHTPATH_FLIGHT_EMERGENCY = 4,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum SightpathFlight SightpathFlight;
#else
typedef int32_t SightpathFlight;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The verdict on a flight.
typedef struct SightpathAudit SightpathAudit;

// An online planner on a thread of its own. No call waits for replanning, and any thread may make them.
//
// If that thread fails, the set-points end in a stop, and the calls that hand something over fail as internal.
typedef struct SightpathDriver SightpathDriver;

// A map as it was built from a scenario's `[map]`. It serves any scenario with the same `[map]`.
typedef struct SightpathMap SightpathMap;

// Flies one route, a step at a time. The same calls give the same set-points.
typedef struct SightpathOnline SightpathOnline;

// A checked planning problem: the keys of a scenario file.
typedef struct SightpathScenario SightpathScenario;

// A verified flight. Its time starts at zero.
typedef struct SightpathTrajectory SightpathTrajectory;

// Where the vehicle is at one time, and how it moves.
typedef struct SightpathState {
  size_t size;
  double time;
  double position[3];
  double velocity[3];
  // Without gravity. Leave it zero if your estimator has none.
  double acceleration[3];
  // Counter-clockwise from +x. It is continuous along a flight, and so may leave ±π.
  double yaw;
  double yaw_rate;
  double yaw_acceleration;
  // Not zero on a take-off or landing leg, which the sensor does not cover.
  uint64_t blind;
} SightpathState;

// An audit's figures. The flight passes only if `violations` is zero.
typedef struct SightpathAuditInfo {
  size_t size;
  size_t violations;
  // The share of the flight whose direction is outside the sensor's view.
  double blind_share;
  // The share of the path that was seen in time to stop.
  double seen_ahead_share;
  // The same, of all that the body sweeps outside the start's room.
  double swept_outside_room_share;
} SightpathAuditInfo;

// One stretch of a flight that breaks one rule. Its texts last as long as the audit.
typedef struct SightpathViolation {
  size_t size;
  // Such as "clearance" or "visibility".
  const char *kind;
  // Of `worst` and `limit`.
  const char *unit;
  // All of it in a sentence.
  const char *message;
  double t_start;
  double t_end;
  double worst;
  double limit;
} SightpathViolation;

// How the online planner judges its inputs. Zero gives each its default.
typedef struct SightpathOnlineSettings {
  size_t size;
  // The vehicle brakes once no scan has come for this long: 1 s by default. With INFINITY it flies without scans.
  double scan_timeout;
  // A vehicle that is farther from its set-point is planned for from where it is: its radius by default, or 0.5 m.
  double max_tracking_error;
  // Points nearer to the sensor are the vehicle itself: half its radius by default.
  double min_range;
  // Points nearer to the prior map are that map: 5 cm by default, or a fifth of the radius if that is less.
  double map_tolerance;
  // A new curve takes over no sooner than this: 0.05 s by default.
  double min_lead;
} SightpathOnlineSettings;

// How the flight stands.
typedef struct SightpathStep {
  size_t size;
  // One of `SightpathFlight`.
  uint64_t status;
  // Why the course ends short of the goal, such as "no_scans"; empty if it leads there.
  char stop_cause[32];
  // The same in a sentence.
  char stop_reason[512];
} SightpathStep;

// One sweep or image of the obstacle sensor.
typedef struct SightpathScan {
  size_t size;
  // The first point's x, which its y and z follow. The points are in the sensor's frame: x forward, y left, z up.
  // One beyond the sensor's range stands for a beam that hit nothing. Zeros and points that are not finite are dropped.
  // A beam with no point counts as `sensor.no_return` says, which is free by default: never submit a failed frame.
  const float *data;
  size_t count;
  // The bytes from one point to the next; 0 for 12.
  size_t stride;
  // Where the sensor was in the map.
  double origin[3];
  // The rotation from the sensor's frame to the map.
  double attitude[4];
  // 0 for the main sensor, and from 1 on for those of `sensor.also`.
  size_t sensor;
  // Your sensor reports nothing that is nearer than this, so the scan vouches for nothing there.
  double min_range;
  // The edge of the voxels to which the points were thinned, if they were.
  double thinned_to;
  // Not zero if the points and the attitude are those of a camera's optical frame: x right, y down, z forward.
  uint64_t optical;
} SightpathScan;

// Something that moves, as your own tracker reports it.
typedef struct SightpathMover {
  size_t size;
  // The corners of the box around it.
  double min[3];
  double max[3];
  double velocity[3];
} SightpathMover;

// Points where they lie in your memory, such as in a `PointCloud2` or a PCL cloud. Those that are not finite are dropped.
typedef struct SightpathPoints {
  size_t size;
  // The first point's x, which its y and z follow.
  const float *data;
  size_t count;
  // The bytes from one point to the next; 0 for 12.
  size_t stride;
  // It is added to each point, in double precision, so that a map may be as far off as UTM's.
  double offset[3];
} SightpathPoints;

// A trajectory's figures.
typedef struct SightpathTrajectoryInfo {
  size_t size;
  double duration;
  double length;
  // Zero if some of it is the stop-and-go fallback, which is as safe but slow.
  uint64_t optimized;
} SightpathTrajectoryInfo;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Judges any planner's trajectory. Violations are a result, and no failure. Fails unless there are 2 to 2,000,000
// finite states in rising time.
SightpathStatus sightpath_check(const struct SightpathScenario *scenario,
                                const struct SightpathMap *map,
                                const struct SightpathState *states,
                                size_t count,
                                uint32_t given,
                                struct SightpathAudit **out);

// The same for a trajectory's file or a flight log. Fails if it cannot be read.
SightpathStatus sightpath_check_file(const struct SightpathScenario *scenario,
                                     const struct SightpathMap *map,
                                     const char *path,
                                     struct SightpathAudit **out);

// Gives an audit's figures.
SightpathStatus sightpath_audit_info(const struct SightpathAudit *audit, struct SightpathAuditInfo *info);

// Gives one violation. They are in the order in which they begin. Fails past the last.
SightpathStatus sightpath_audit_violation(const struct SightpathAudit *audit,
                                          size_t index,
                                          struct SightpathViolation *violation);

// What was excused, assumed or too coarse to judge; null past the last. It lasts as long as the audit.
const char *sightpath_audit_warning(const struct SightpathAudit *audit, size_t index);

// Frees an audit.
void sightpath_audit_free(struct SightpathAudit *audit);

// As `sightpath_online_new`, but the flight begins now. Its times are the seconds since, on the monotonic clock.
SightpathStatus sightpath_driver_start(const struct SightpathScenario *scenario,
                                       const struct SightpathMap *map,
                                       const struct SightpathOnlineSettings *settings,
                                       const struct SightpathState *waiting,
                                       struct SightpathDriver **out);

// Gives what to command now, and how the flight stands. Just after a new goal, it may hold with no cause yet.
SightpathStatus sightpath_driver_setpoint(const struct SightpathDriver *driver,
                                          struct SightpathState *setpoint,
                                          struct SightpathStep *step);

// Gives the set-point at any time on the present course, for a controller that looks ahead. A later course may differ.
SightpathStatus sightpath_driver_state_at(const struct SightpathDriver *driver,
                                          double time,
                                          struct SightpathState *state);

// Hands over the vehicle's estimated state, as of now. Fails unless its position, velocity and yaw are finite.
// The driver flies on if states stop coming, so watch your estimator yourself.
SightpathStatus sightpath_driver_submit_state(const struct SightpathDriver *driver, const struct SightpathState *state);

// Hands over a scan. A planner that is far behind drops its oldest. Fails if the scan's pose or sensor is wrong.
SightpathStatus sightpath_driver_submit_scan(const struct SightpathDriver *driver, const struct SightpathScan *scan);

// As `sightpath_online_report_moving`, as of now.
SightpathStatus sightpath_driver_report_moving(const struct SightpathDriver *driver,
                                               const struct SightpathMover *movers,
                                               size_t count);

// As `sightpath_online_set_goal`.
SightpathStatus sightpath_driver_set_goal(const struct SightpathDriver *driver, const double *goal, const double *yaw);

// As `sightpath_online_drop_goal`.
SightpathStatus sightpath_driver_drop_goal(const struct SightpathDriver *driver);

// Ends the planner's thread, and frees the driver.
void sightpath_driver_free(struct SightpathDriver *driver);

// Builds the scenario's map from its files, boxes and fences. Fails if a file cannot be read.
SightpathStatus sightpath_map_load(const struct SightpathScenario *scenario, struct SightpathMap **out);

// The same, with these points in place of the files. Fails if there are none, or over 100 million.
SightpathStatus sightpath_map_from_points(const struct SightpathScenario *scenario,
                                          const struct SightpathPoints *points,
                                          struct SightpathMap **out);

// A doubt about the map that its user should hear of; null past the last. It lasts as long as the map.
const char *sightpath_map_warning(const struct SightpathMap *map, size_t index);

// Frees a map. What was made from it stays valid.
void sightpath_map_free(struct SightpathMap *map);

// Plans the scenario's route, and fails as `sightpath_plan` does. The flight begins at the first step.
//
// `settings` may be null. If `waiting` is not null, the vehicle holds in that state until it is given a goal.
SightpathStatus sightpath_online_new(const struct SightpathScenario *scenario,
                                     const struct SightpathMap *map,
                                     const struct SightpathOnlineSettings *settings,
                                     const struct SightpathState *waiting,
                                     struct SightpathOnline **out);

// Takes the vehicle's estimated state with its time, and any new scans. Gives what to command, and how the flight stands.
//
// It returns when its replanning is done. Bad input, such as a time before the last, fails and changes nothing.
SightpathStatus sightpath_online_step(struct SightpathOnline *online,
                                      const struct SightpathState *state,
                                      const struct SightpathScan *scans,
                                      size_t scan_count,
                                      struct SightpathState *setpoint,
                                      struct SightpathStep *step);

// Gives the set-point at any time, for a controller that runs between steps or looks ahead.
SightpathStatus sightpath_online_state_at(const struct SightpathOnline *online,
                                          double time,
                                          struct SightpathState *state);

// Takes what your own tracker has found, as of `time`, in place of its last report. That counts for 2 s.
// Fails if one is not finite, or if there are over 1,000.
SightpathStatus sightpath_online_report_moving(struct SightpathOnline *online,
                                               double time,
                                               const struct SightpathMover *movers,
                                               size_t count);

// Heads for a new goal, of three numbers, from the next step on. `yaw` may be null. Fails if one is not finite.
SightpathStatus sightpath_online_set_goal(struct SightpathOnline *online, const double *goal, const double *yaw);

// Brakes from the next step on, and then waits for a goal.
SightpathStatus sightpath_online_drop_goal(struct SightpathOnline *online);

// Frees an online planner.
void sightpath_online_free(struct SightpathOnline *online);

// Reads a scenario file, or a mission. Fails if it cannot be read, or has a wrong key.
SightpathStatus sightpath_scenario_from_file(const char *path, struct SightpathScenario **out);

// Reads a scenario's TOML; "" gives the defaults. Fails if it has a wrong key.
SightpathStatus sightpath_scenario_from_text(const char *toml, struct SightpathScenario **out);

// Sets one key, as in "vehicle.max_speed=2" or "route.goal=30,8,6". A failure changes nothing.
SightpathStatus sightpath_scenario_set(struct SightpathScenario *scenario, const char *assignment);

// Frees a scenario.
void sightpath_scenario_free(struct SightpathScenario *scenario);

// What the last failed call on this thread has to say. The text lasts until the next one fails.
const char *sightpath_last_error(void);

// The library's version, such as "0.1.0".
const char *sightpath_version(void);

// Plans the scenario's route. It succeeds only once the verifier has passed the whole flight.
SightpathStatus sightpath_plan(const struct SightpathScenario *scenario,
                               const struct SightpathMap *map,
                               struct SightpathTrajectory **out);

// Gives a trajectory's figures.
SightpathStatus sightpath_trajectory_info(const struct SightpathTrajectory *trajectory,
                                          struct SightpathTrajectoryInfo *info);

// Gives the state at a time. Before the start and after the end, that is a hover.
SightpathStatus sightpath_trajectory_state_at(const struct SightpathTrajectory *trajectory,
                                              double time,
                                              struct SightpathState *state);

// Writes the format that the extension names, with `rate` rows a second. Fails if it is not known, or cannot be written.
SightpathStatus sightpath_trajectory_save(const struct SightpathTrajectory *trajectory,
                                          const char *path,
                                          double rate);

// A doubt about the route; null past the last. It lasts as long as the trajectory.
const char *sightpath_trajectory_warning(const struct SightpathTrajectory *trajectory, size_t index);

// Frees a trajectory.
void sightpath_trajectory_free(struct SightpathTrajectory *trajectory);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SIGHTPATH_H */
