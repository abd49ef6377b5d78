// Sightpath for C++17: the C interface, with handles that free themselves and failures that throw.
#ifndef SIGHTPATH_HPP
#define SIGHTPATH_HPP

#if __cplusplus < 201703L
#error "sightpath.hpp needs C++17; older programs can use sightpath.h"
#endif

#include <array>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "sightpath.h"

namespace sightpath {

using Vector = std::array<double, 3>;

// A failed call. `what()` gives the cause and a remedy.
struct Error : std::runtime_error {
    explicit Error(SightpathStatus failure) : std::runtime_error(sightpath_last_error()), status(failure) {}
    SightpathStatus status;
};

namespace detail {

inline void require(SightpathStatus status) {
    if (status != SIGHTPATH_STATUS_OK) throw Error(status);
}

// A C struct that starts zeroed, with its size set. It adds no member, so an array of it is one of the C struct.
template <class Plain>
struct Sized : Plain {
    Sized() : Plain{} { this->size = sizeof(Plain); }
};

template <class Raw, void (*release)(Raw *)>
class Handle {
  public:
    Raw *get() { return raw_.get(); }
    const Raw *get() const { return raw_.get(); }

  protected:
    template <class Make, class... Arguments>
    explicit Handle(Make make, Arguments... arguments) : raw_(nullptr, release) {
        Raw *made = nullptr;
        require(make(arguments..., &made));
        raw_.reset(made);
    }

    std::vector<std::string> texts(const char *(*at)(const Raw *, size_t)) const {
        std::vector<std::string> all;
        while (const char *text = at(get(), all.size())) all.emplace_back(text);
        return all;
    }

  private:
    std::unique_ptr<Raw, void (*)(Raw *)> raw_;
};

}  // namespace detail

using State = detail::Sized<SightpathState>;
using Points = detail::Sized<SightpathPoints>;
using Scan = detail::Sized<SightpathScan>;
using Mover = detail::Sized<SightpathMover>;
using OnlineSettings = detail::Sized<SightpathOnlineSettings>;

class Scenario : public detail::Handle<SightpathScenario, sightpath_scenario_free> {
  public:
    static Scenario from_file(const std::string &path) { return Scenario(sightpath_scenario_from_file, path); }
    static Scenario from_text(const std::string &toml) { return Scenario(sightpath_scenario_from_text, toml); }
    // As in `set("vehicle.max_speed=2")`.
    void set(const std::string &assignment) { detail::require(sightpath_scenario_set(get(), assignment.c_str())); }

  private:
    template <class Make>
    Scenario(Make make, const std::string &text) : Handle(make, text.c_str()) {}
};

class Map : public detail::Handle<SightpathMap, sightpath_map_free> {
  public:
    explicit Map(const Scenario &scenario) : Handle(sightpath_map_load, scenario.get()) {}
    Map(const Scenario &scenario, const Points &points) : Handle(sightpath_map_from_points, scenario.get(), &points) {}
    std::vector<std::string> warnings() const { return texts(sightpath_map_warning); }
};

class Trajectory : public detail::Handle<SightpathTrajectory, sightpath_trajectory_free> {
  public:
    // Plans the scenario's route.
    Trajectory(const Scenario &scenario, const Map &map) : Handle(sightpath_plan, scenario.get(), map.get()) {}
    SightpathTrajectoryInfo info() const {
        detail::Sized<SightpathTrajectoryInfo> info;
        detail::require(sightpath_trajectory_info(get(), &info));
        return info;
    }
    State at(double time) const {
        State state;
        detail::require(sightpath_trajectory_state_at(get(), time, &state));
        return state;
    }
    void save(const std::string &path, double rate = 10) const {
        detail::require(sightpath_trajectory_save(get(), path.c_str(), rate));
    }
    std::vector<std::string> warnings() const { return texts(sightpath_trajectory_warning); }
};

class Audit : public detail::Handle<SightpathAudit, sightpath_audit_free> {
  public:
    // `given` has a SIGHTPATH_GIVEN_ flag for each quantity that the states hold.
    Audit(const Scenario &scenario, const Map &map, const std::vector<State> &states, uint32_t given = 0)
        : Handle(sightpath_check, scenario.get(), map.get(), states.data(), states.size(), given) {}
    Audit(const Scenario &scenario, const Map &map, const std::string &path)
        : Handle(sightpath_check_file, scenario.get(), map.get(), path.c_str()) {}
    SightpathAuditInfo info() const {
        detail::Sized<SightpathAuditInfo> info;
        detail::require(sightpath_audit_info(get(), &info));
        return info;
    }
    bool ok() const { return info().violations == 0; }
    // Its texts last as long as this audit.
    SightpathViolation violation(size_t index) const {
        detail::Sized<SightpathViolation> violation;
        detail::require(sightpath_audit_violation(get(), index, &violation));
        return violation;
    }
    std::vector<std::string> warnings() const { return texts(sightpath_audit_warning); }
};

// What to command, and how the flight stands.
struct Step {
    Step(const State &state, const SightpathStep &step)
        : setpoint(state),
          status(static_cast<SightpathFlight>(step.status)),
          stop_cause(step.stop_cause),
          stop_reason(step.stop_reason) {}
    State setpoint;
    SightpathFlight status;
    // Both are empty while the course leads to the goal.
    std::string stop_cause, stop_reason;
};

class OnlinePlanner : public detail::Handle<SightpathOnline, sightpath_online_free> {
  public:
    // With `waiting`, the vehicle holds in that state until it is given a goal.
    OnlinePlanner(const Scenario &scenario, const Map &map, const OnlineSettings &settings = {},
                  const State *waiting = nullptr)
        : Handle(sightpath_online_new, scenario.get(), map.get(), &settings, waiting) {}
    Step step(const State &state, const std::vector<Scan> &scans = {}) {
        State setpoint;
        detail::Sized<SightpathStep> step;
        detail::require(sightpath_online_step(get(), &state, scans.data(), scans.size(), &setpoint, &step));
        return {setpoint, step};
    }
    State at(double time) const {
        State state;
        detail::require(sightpath_online_state_at(get(), time, &state));
        return state;
    }
    void set_goal(const Vector &goal, std::optional<double> yaw = {}) {
        detail::require(sightpath_online_set_goal(get(), goal.data(), yaw ? &*yaw : nullptr));
    }
    void report_moving(double time, const std::vector<Mover> &movers) {
        detail::require(sightpath_online_report_moving(get(), time, movers.data(), movers.size()));
    }
    void drop_goal() { detail::require(sightpath_online_drop_goal(get())); }
};

// The online planner on a thread of its own, in real time. Any thread may call it.
class Driver : public detail::Handle<SightpathDriver, sightpath_driver_free> {
  public:
    Driver(const Scenario &scenario, const Map &map, const OnlineSettings &settings = {},
           const State *waiting = nullptr)
        : Handle(sightpath_driver_start, scenario.get(), map.get(), &settings, waiting) {}
    Step setpoint() const {
        State setpoint;
        detail::Sized<SightpathStep> step;
        detail::require(sightpath_driver_setpoint(get(), &setpoint, &step));
        return {setpoint, step};
    }
    State at(double time) const {
        State state;
        detail::require(sightpath_driver_state_at(get(), time, &state));
        return state;
    }
    void report_moving(const std::vector<Mover> &movers) const {
        detail::require(sightpath_driver_report_moving(get(), movers.data(), movers.size()));
    }
    void submit(const State &state) const { detail::require(sightpath_driver_submit_state(get(), &state)); }
    void submit(const Scan &scan) const { detail::require(sightpath_driver_submit_scan(get(), &scan)); }
    void set_goal(const Vector &goal, std::optional<double> yaw = {}) const {
        detail::require(sightpath_driver_set_goal(get(), goal.data(), yaw ? &*yaw : nullptr));
    }
    void drop_goal() const { detail::require(sightpath_driver_drop_goal(get())); }
};

}  // namespace sightpath

#endif
