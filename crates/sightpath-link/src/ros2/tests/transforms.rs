use super::super::messages::{TfMessage, TransformStamped};
use super::super::{Stack, Topics};
use super::*;

fn link(rig: &mut Rig, [parent, child]: [&str; 2], position: [f64; 3], turn: DQuat) {
    let transform = Pose { position, orientation: turn.to_array() };
    let link = TransformStamped { header: Header::new(0.0, parent), child_frame_id: child.into(), transform };
    rig.0.frames.take(&TfMessage { transforms: vec![link] }, true);
}

#[test]
fn tf_places_clouds_and_goals_and_a_wrong_mount_is_refused() {
    let mut rig = turning(&Options::default(), 0.0);
    link(&mut rig, ["base_link", "os_lidar"], [0.5, 0.0, 0.25], DQuat::from_rotation_z(2.0 * FRAC_PI_2));
    link(&mut rig, ["map", "site"], [100.0, 0.0, 0.0], DQuat::from_rotation_z(FRAC_PI_2));
    let at = |frame| cloud(OUSTER, frame, NOW - 0.125, &[[4.0, 0.0, 0.0]; 2]);
    let scan = rig.scan(0, &at("os_lidar"), NOW).unwrap().unwrap();
    assert_near(scan.origin, [11.0, 0.5, 2.25]);
    assert_near(scan.points[0], [11.0, -3.5, 2.25]);
    assert_near((DQuat::from_array(scan.attitude.unwrap()) * DVec3::X).into(), [0.0, 1.0, 0.0]);
    assert_near(rig.scan(0, &at("site"), NOW).unwrap().unwrap().points[0], [100.0, 4.0, 0.0]);
    assert_near(rig.0.goal(&goal("site", NOW, [1.0, 2.0, 3.0]), 0.0, NOW).unwrap().0, [98.0, 1.0, 3.0]);
    link(&mut rig, ["base_link", "os_lidar"], [0.0; 3], DQuat::from_rotation_y(0.5));
    assert_refused(rig.scan(0, &at("os_lidar"), NOW), "pitch_deg = -29");
}

#[test]
fn a_slam_frame_is_transformed_for_the_autopilot_or_refused() {
    for stack in [None, Some(Stack::Mavros)] {
        let topics = Topics { odometry: "/Odometry".into(), ..Topics::relative(stack) };
        let options = Options { map_frame: "camera_init".into(), stack, topics, ..Options::default() };
        let mut rig = Rig::new(&options, &Sensor::default());
        let message = Odometry { header: Header::new(NOW, "camera_init"), ..odometry(NOW, [1.0, 0.0, 2.0], 0.0) };
        assert_refused(rig.state(&message, NOW), "pull the vehicle away");
        link(&mut rig, ["map", "camera_init"], [0.0; 3], DQuat::from_rotation_y(0.2));
        assert_refused(rig.state(&message, NOW), "11° off level");
        link(&mut rig, ["map", "camera_init"], [5.0, 0.0, 0.0], DQuat::from_rotation_z(FRAC_PI_2));
        let (state, alignment) = rig.0.state(&message, false, NOW).unwrap();
        assert_near((alignment.autopilot_from_map * DVec3::from(state.position)).into(), [5.0, 1.0, 2.0]);
    }
}
