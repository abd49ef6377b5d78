// Times OMPL's planners on a grid of free space. Each input line is a start, a goal, a wanted length and a time limit.
// Each output line has, for each planner, the milliseconds until it had a path that short, or -1.
//
// Usage: ompl_paths GRID SLOPE_DEG

#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/geometric/PathSimplifier.h>
#include <ompl/geometric/planners/informedtrees/BITstar.h>
#include <ompl/geometric/planners/rrt/InformedRRTstar.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include <chrono>
#include <cmath>
#include <fstream>
#include <iostream>

namespace ob = ompl::base;
namespace og = ompl::geometric;

static const double *values(const ob::State *state) { return state->as<ob::RealVectorStateSpace::StateType>()->values; }

// The vehicle's radius is in the grid already, so a check is one look-up.
struct Grid {
    double origin[3], spacing, size[3];
    std::vector<bool> free;

    explicit Grid(const char *path) {
        std::ifstream file(path, std::ios::binary);
        file.read(reinterpret_cast<char *>(origin), sizeof origin);
        file.read(reinterpret_cast<char *>(&spacing), sizeof spacing);
        file.read(reinterpret_cast<char *>(size), sizeof size);
        free.assign(std::istreambuf_iterator<char>(file), {});
    }

    bool isFree(const double *point) const {
        size_t index = 0;
        for (int axis = 0; axis < 3; ++axis) {
            double node = std::min(std::max((point[axis] - origin[axis]) / spacing + 0.5, 0.0), size[axis] - 1);
            index = index * size_t(size[axis]) + size_t(node);
        }
        return free[index];
    }
};

struct SlopeValidator : ob::MotionValidator {
    const Grid &grid;
    double slope;

    SlopeValidator(const ob::SpaceInformationPtr &space, const Grid &grid, double slope)
        : MotionValidator(space), grid(grid), slope(slope) {}

    bool checkMotion(const ob::State *from, const ob::State *to) const override {
        const double *a = values(from), *b = values(to);
        double way[3] = {b[0] - a[0], b[1] - a[1], b[2] - a[2]}, run = std::sqrt(way[0] * way[0] + way[1] * way[1]);
        if (std::abs(way[2]) > slope * run) return false;
        int steps = int(std::sqrt(run * run + way[2] * way[2]) / grid.spacing) + 1;
        for (int step = 1; step <= steps; ++step) {
            double share = double(step) / steps;
            double point[3] = {a[0] + share * way[0], a[1] + share * way[1], a[2] + share * way[2]};
            if (!grid.isFree(point)) return false;
        }
        return true;
    }

    bool checkMotion(const ob::State *from, const ob::State *to, std::pair<ob::State *, double> &last) const override {
        if (checkMotion(from, to)) return true;
        if (last.first) si_->copyState(last.first, from);
        last.second = 0;
        return false;
    }
};

// RRT-Connect does not shorten its paths, so it is run again and again, with OMPL's simplifier after each run.
template <class Planner>
double timeToLength(const ob::SpaceInformationPtr &space, const double *query, bool restarts) {
    const double wanted = query[6], limit = query[7];
    ob::ScopedState<> start(space), goal(space);
    for (int axis = 0; axis < 3; ++axis) start[axis] = query[axis], goal[axis] = query[3 + axis];
    auto objective = std::make_shared<ob::PathLengthOptimizationObjective>(space);
    objective->setCostThreshold(ob::Cost(wanted));
    const auto began = std::chrono::steady_clock::now();
    auto elapsed = [&] { return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(); };
    const ob::PlannerTerminationCondition timeIsUp([&] { return elapsed() > limit; });
    do {
        auto problem = std::make_shared<ob::ProblemDefinition>(space);
        problem->setStartAndGoalStates(start, goal);
        problem->setOptimizationObjective(objective);
        Planner planner(space);
        planner.setProblemDefinition(problem);
        planner.setup();
        if (planner.solve(timeIsUp) != ob::PlannerStatus::EXACT_SOLUTION) break;
        auto &path = *problem->getSolutionPath()->as<og::PathGeometric>();
        og::PathSimplifier simplifier(space);
        for (int round = 0; restarts && round < 5 && path.length() > wanted; ++round) {
            simplifier.reduceVertices(path);
            simplifier.shortcutPath(path);
        }
        if (path.length() <= wanted) return 1e3 * elapsed();
    } while (restarts && !timeIsUp);
    return -1;
}

int main(int, char **arguments) {
    ompl::msg::setLogLevel(ompl::msg::LOG_NONE);
    ompl::RNG::setSeed(1);
    const Grid grid(arguments[1]);
    auto states = std::make_shared<ob::RealVectorStateSpace>();
    for (int axis = 0; axis < 3; ++axis)
        states->addDimension(grid.origin[axis], grid.origin[axis] + grid.size[axis] * grid.spacing);
    auto space = std::make_shared<ob::SpaceInformation>(states);
    space->setStateValidityChecker([&](const ob::State *state) { return grid.isFree(values(state)); });
    space->setMotionValidator(std::make_shared<SlopeValidator>(space, grid, std::tan(std::stod(arguments[2]) * M_PI / 180)));
    space->setup();
    for (double query[8];;) {
        for (double &value : query)
            if (!(std::cin >> value)) return 0;
        std::cout << timeToLength<og::RRTConnect>(space, query, true) << ' ' << timeToLength<og::BITstar>(space, query, false)
                  << ' ' << timeToLength<og::InformedRRTstar>(space, query, false) << std::endl;
    }
}
