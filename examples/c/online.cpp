// Flies past a pole that only the lidar shows, a step at a time. Then starts the planner in real time.

#include <algorithm>
#include <cmath>
#include <iostream>
#include <sightpath.hpp>

namespace {

constexpr double POLE_X = 9, POLE_Y = 0.2, POLE_RADIUS = 0.4, DEGREE = 3.14159265358979 / 180;

// As a driver lays its points out.
struct Point {
    float x, y, z, intensity;
};

// A level lidar with 16 rings, in its own frame. A beam that hits nothing ends beyond its range.
std::vector<Point> sweep(const sightpath::State &state) {
    std::vector<Point> points;
    const double x = POLE_X - state.position[0], y = POLE_Y - state.position[1];
    for (int bearing = 0; bearing < 360; bearing += 2) {
        const double east = std::cos(bearing * DEGREE), north = std::sin(bearing * DEGREE);
        const double along = x * east + y * north, inside = POLE_RADIUS * POLE_RADIUS - (x * x + y * y - along * along);
        const double reach = along > 0 && inside > 0 ? along - std::sqrt(inside) : 200;
        for (int ring = -15; ring <= 15; ring += 2) {
            points.push_back({float(reach * east), float(reach * north), float(reach * std::tan(ring * DEGREE)), 1});
        }
    }
    return points;
}

sightpath::Scan scan_of(const std::vector<Point> &points, const sightpath::State &state) {
    sightpath::Scan scan;
    scan.data = &points[0].x;
    scan.count = points.size();
    scan.stride = sizeof(Point);
    std::copy_n(state.position, 3, scan.origin);
    scan.attitude[3] = 1;
    return scan;
}

}  // namespace

int main() try {
    auto scenario = sightpath::Scenario::from_text(R"(
        vehicle.radius = 0.5
        sensor = { preset = "vlp16", visibility = "level" }
        route = { start = [0, 0, 2], goal = [15, 0, 2] }
    )");
    const sightpath::Map map(scenario);

    sightpath::OnlinePlanner online(scenario, map);
    sightpath::State state = online.at(0);
    double nearest = INFINITY;
    for (int tick = 0;; tick++) {
        const auto points = sweep(state);
        const sightpath::Step step = online.step(state, {scan_of(points, state)});
        nearest = std::min(nearest, std::hypot(state.position[0] - POLE_X, state.position[1] - POLE_Y) - POLE_RADIUS);
        if (step.status == SIGHTPATH_FLIGHT_ARRIVED) break;
        if (tick == 600) throw std::runtime_error("it has not arrived: " + step.stop_reason);
        state = online.at(0.1 * (tick + 1));  // a vehicle that follows perfectly
    }
    std::cout << "arrived after " << state.time << " s, and passed the pole at " << nearest << " m\n";

    // On a vehicle, the callbacks of the estimator and the lidar submit, and the controller asks for set-points.
    const sightpath::Driver driver(scenario, map, {}, &state);
    driver.submit(state);
    driver.submit(scan_of(sweep(state), state));
    sightpath::Mover walker;  // from a tracker of your own, 20 m to the side
    walker.min[1] = 20;
    walker.max[0] = 0.5, walker.max[1] = 20.5, walker.max[2] = 1.8;
    walker.velocity[1] = 1;
    driver.report_moving({walker});
    const sightpath::Step step = driver.setpoint();
    const bool stays = driver.at(step.setpoint.time + 1).position[0] == step.setpoint.position[0];
    std::cout << "in real time, it holds: " << step.stop_reason << '\n';
    return nearest >= 0.5 && stays && step.stop_cause == "no_goal" ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
