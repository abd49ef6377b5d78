use super::super::clock::Ticks;
use super::super::{Options, RosArgs, parameter_file};
use super::assert_refused;

fn parse(line: &str) -> sightpath::Result<RosArgs> {
    RosArgs::parse(&Vec::from_iter(line.split(' ').map(str::to_owned)))
}

#[test]
fn names_are_moved_and_remapped_as_a_launch_file_asks() {
    let line = "-r __node:=planner -r __ns:=/a/b --log-level info --ros-args -r other:points:=/no -r points:=~/in \
                -r /a/b/points:=/late -r planner:/tf:=tf -p rate:=30 -p other:rate:=1";
    let (given, mut options) = (parse(line).unwrap(), Options::default());
    given.apply(&mut options);
    let names = ["points", "/points", "/tf", "goal_pose"].map(|name| options.resolve(name));
    assert_eq!(names, ["/a/b/planner/in", "/points", "/a/b/tf", "/a/b/goal_pose"]);
    assert_eq!(given.parameters(), [("rate".into(), "30".into())]);
    assert_refused(parse("--rate 30"), "before --ros-args");
}

#[test]
fn a_parameter_file_gives_each_node_its_own() {
    let text = "/**:\n  ros__parameters:\n    vehicle:\n      radius: 0.5\n    mount:\n    - 1\n    - -0.5\n    - 0\n\
                a:\n  '*':\n    ros__parameters: {map_frame: \"odom\"}\nsightpath:\n  ros__parameters: {rate: 1}\n";
    let found = parameter_file::parse(text, "/a/sightpath").unwrap();
    let expected = [("vehicle.radius", "0.5"), ("mount", "[1, -0.5, 0]"), ("map_frame", "odom")];
    assert_eq!(found, expected.map(|(name, value)| (name.to_owned(), value.to_owned())));
    assert_refused(parameter_file::parse("rate: 30", "/a"), "ros__parameters");
    assert_refused(parameter_file::parse("a:\n  ros__parameters: {b: &x 1, c: *x}", "/a"), "aliases");
}

#[test]
fn flight_time_follows_a_slow_simulator_through_a_pause_and_a_restart() {
    let mut ticks = Ticks::default();
    (0..=100).for_each(|tick| ticks.tick(5.0 + 0.2 * f64::from(tick), 70.0 + 0.1 * f64::from(tick)));
    assert!((ticks.flight_time(25.1) - 15.05).abs() < 1e-6);
    assert!((ticks.flight_time(99.0) - 15.1).abs() < 1e-6);
    ticks.tick(100.0, 0.0);
    ticks.tick(100.2, 0.1);
    assert!((ticks.flight_time(100.2) - 15.2).abs() < 1e-6);
}

#[test]
fn a_refusal_from_before_the_simulators_clock_is_not_shown_for_ever() {
    let mut health = super::super::health::TopicHealth::default();
    health.count(Err(sightpath::Error::invalid("too early")), 1.8e9);
    health.count(Ok(()), 60.0);
    assert_eq!(health.status("cloud", "/points", Some(1.0), 60.1).message, "ok");
}
