//! The online planner in real time.

use crate::map::SightpathMap;
use crate::online::{SightpathOnlineSettings, SightpathStep, goal_and_yaw, online_planner};
use crate::pointers::{borrowed, create, free, read, writer};
use crate::scenario::SightpathScenario;
use crate::status::{SightpathStatus, guarded};
use crate::trajectory::finite;
use crate::values::{self, SightpathMover, SightpathScan, SightpathState};
use sightpath::{Driver, Result, StopCause};
use std::time::Instant;

/// An online planner on a thread of its own. No call waits for replanning, and any thread may make them.
///
/// If that thread fails, the set-points end in a stop, and the calls that hand something over fail as internal.
pub struct SightpathDriver(Driver);

unsafe fn with(driver: *const SightpathDriver, work: impl FnOnce(&Driver) -> Result<()>) -> SightpathStatus {
    guarded(|| work(unsafe { &borrowed(driver, "driver")?.0 }))
}

/// Input for a planner whose thread has failed would be lost.
unsafe fn tell(driver: *const SightpathDriver, work: impl FnOnce(&Driver) -> Result<()>) -> SightpathStatus {
    let unless_failed = |driver: &Driver| {
        let course = driver.course();
        let failure = course.stop_reason().filter(|_| course.stop_cause() == Some(StopCause::PlannerFailed));
        failure.map_or_else(|| work(driver), |failure| Err(failure.clone()))
    };
    unsafe { with(driver, unless_failed) }
}

/// As `sightpath_online_new`, but the flight begins now. Its times are the seconds since, on the monotonic clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_start(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    settings: *const SightpathOnlineSettings,
    waiting: *const SightpathState,
    out: *mut *mut SightpathDriver,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            let (online, began) = (online_planner(scenario, map, settings, waiting)?, Instant::now());
            Driver::start(online, move || began.elapsed().as_secs_f64()).map(SightpathDriver)
        })
    }
}

/// Gives what to command now, and how the flight stands. Just after a new goal, it may hold with no cause yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_setpoint(
    driver: *const SightpathDriver,
    setpoint: *mut SightpathState,
    step: *mut SightpathStep,
) -> SightpathStatus {
    unsafe {
        with(driver, |driver| {
            let (write_setpoint, write_step, (state, status)) = (writer(setpoint)?, writer(step)?, driver.setpoint());
            write_setpoint(state.into());
            write_step(SightpathStep::of(status, &driver.course()));
            Ok(())
        })
    }
}

/// Gives the set-point at any time on the present course, for a controller that looks ahead. A later course may differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_state_at(
    driver: *const SightpathDriver,
    time: f64,
    state: *mut SightpathState,
) -> SightpathStatus {
    unsafe {
        with(driver, |driver| {
            writer(state)?(driver.course().state_at(finite(time)?).into());
            Ok(())
        })
    }
}

/// Hands over the vehicle's estimated state, as of now. Fails unless its position, velocity and yaw are finite.
/// The driver flies on if states stop coming, so watch your estimator yourself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_submit_state(
    driver: *const SightpathDriver,
    state: *const SightpathState,
) -> SightpathStatus {
    unsafe { tell(driver, |driver| driver.submit_state(&read(state)?.into())) }
}

/// Hands over a scan. A planner that is far behind drops its oldest. Fails if the scan's pose or sensor is wrong.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_submit_scan(
    driver: *const SightpathDriver,
    scan: *const SightpathScan,
) -> SightpathStatus {
    unsafe { tell(driver, |driver| driver.submit_scan(read(scan)?.placed()?).map(drop)) }
}

/// As `sightpath_online_report_moving`, as of now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_report_moving(
    driver: *const SightpathDriver,
    movers: *const SightpathMover,
    count: usize,
) -> SightpathStatus {
    unsafe { tell(driver, |driver| driver.report_moving(&values::movers(movers, count)?)) }
}

/// As `sightpath_online_set_goal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_set_goal(
    driver: *const SightpathDriver,
    goal: *const f64,
    yaw: *const f64,
) -> SightpathStatus {
    unsafe { tell(driver, |driver| goal_and_yaw(goal, yaw).and_then(|(goal, yaw)| driver.set_goal(goal, yaw))) }
}

/// As `sightpath_online_drop_goal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_drop_goal(driver: *const SightpathDriver) -> SightpathStatus {
    unsafe {
        with(driver, |driver| {
            driver.drop_goal();
            Ok(())
        })
    }
}

/// Ends the planner's thread, and frees the driver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_driver_free(driver: *mut SightpathDriver) {
    unsafe { free(driver) }
}
