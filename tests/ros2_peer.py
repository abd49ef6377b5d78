"""A ROS 2 node on Cyclone DDS, with each message declared from its `.msg` file."""

import os
from dataclasses import dataclass

import numpy as np
from cyclonedds.core import Policy, Qos
from cyclonedds.domain import DomainParticipant
from cyclonedds.idl import make_idl_struct
from cyclonedds.idl.types import array, float32, float64, int8, int32, sequence, uint8, uint16, uint32, uint64
from cyclonedds.pub import DataWriter
from cyclonedds.sub import DataReader
from cyclonedds.topic import Topic

CONFIGURATION = """
<General><AllowMulticast>false</AllowMulticast><MaxMessageSize>65000B</MaxMessageSize>
<FragmentSize>62000B</FragmentSize></General>
<Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="127.0.0.1"/></Peers></Discovery>
"""
PLAIN = Policy.DataRepresentation(use_cdrv0_representation=True)
BEST_EFFORT = Qos(Policy.Reliability.BestEffort, Policy.History.KeepLast(50), PLAIN)
RELIABLE = Qos(Policy.Reliability.Reliable(10**8), Policy.History.KeepLast(10), PLAIN)
LATCHED = RELIABLE + Qos(Policy.Durability.TransientLocal)


def declare(path, /, **fields):
    package, name = path.split("/")
    return make_idl_struct(name, f"{package}::msg::dds_::{name}_", fields)


def named(kind, names):
    return dict.fromkeys(names.split(), kind)


Triple, Floats = array[float64, 3], array[float32, 3]
Time = declare("builtin_interfaces/Time", sec=int32, nanosec=uint32)
Header = declare("std_msgs/Header", stamp=Time, frame_id=str)
Empty = declare("std_msgs/Empty", unused=uint8)
Clock = declare("rosgraph_msgs/Clock", clock=Time)
Pose = declare("geometry_msgs/Pose", position=Triple, orientation=array[float64, 4])
PoseStamped = declare("geometry_msgs/PoseStamped", header=Header, pose=Pose)
Link = declare("geometry_msgs/TransformStamped", header=Header, child_frame_id=str, transform=Pose)
TFMessage = declare("tf2_msgs/TFMessage", transforms=sequence[Link])
Odometry = declare(
    "nav_msgs/Odometry",
    header=Header,
    child_frame_id=str,
    pose=Pose,
    pose_covariance=array[float64, 36],
    **named(Triple, "linear angular"),
    twist_covariance=array[float64, 36],
)
PointField = declare("sensor_msgs/PointField", name=str, offset=uint32, datatype=uint8, count=uint32)
PointCloud2, PackedCloud = (
    declare(
        "sensor_msgs/PointCloud2",
        header=Header,
        **named(uint32, "height width"),
        fields=sequence[PointField],
        is_bigendian=bool,
        **named(uint32, "point_step row_step"),
        data=kind,
        is_dense=bool,
    )
    for kind in (sequence[uint8], bytes)
)
# Only the first can be a topic's type, and only the second is written quickly.
PointCloud2.serialize = lambda cloud, **options: PackedCloud(**vars(cloud)).serialize(**options)
KeyValue = declare("diagnostic_msgs/KeyValue", key=str, value=str)
Status = declare(
    "diagnostic_msgs/DiagnosticStatus", level=uint8, **named(str, "name message hardware_id"), values=sequence[KeyValue]
)
Diagnostics = declare("diagnostic_msgs/DiagnosticArray", header=Header, status=sequence[Status])
State = declare(
    "mavros_msgs/State", header=Header, **named(bool, "connected armed guided manual_input"), mode=str, status=uint8
)
ExtendedState = declare("mavros_msgs/ExtendedState", header=Header, vtol_state=uint8, landed_state=uint8)
PositionTarget = declare(
    "mavros_msgs/PositionTarget",
    header=Header,
    coordinate_frame=uint8,
    type_mask=uint16,
    **named(Triple, "position velocity acceleration"),
    **named(float32, "yaw yaw_rate"),
)
TrajectorySetpoint = declare(
    "px4_msgs/TrajectorySetpoint",
    timestamp=uint64,
    **named(Floats, "position velocity acceleration jerk"),
    **named(float32, "yaw yawspeed"),
)
OffboardControlMode = declare(
    "px4_msgs/OffboardControlMode",
    timestamp=uint64,
    **named(bool, "position velocity acceleration attitude body_rate thrust_and_torque direct_actuator"),
)
VehicleOdometry = declare(
    "px4_msgs/VehicleOdometry",
    **named(uint64, "timestamp timestamp_sample"),
    pose_frame=uint8,
    position=Floats,
    q=array[float32, 4],
    velocity_frame=uint8,
    **named(Floats, "velocity angular_velocity position_variance orientation_variance velocity_variance"),
    reset_counter=uint8,
    quality=int8,
)
Mavlink = declare(
    "mavros_msgs/Mavlink",
    header=Header,
    **named(uint8, "framing_status magic len incompat_flags compat_flags seq sysid compid"),
    msgid=uint32,
    checksum=uint16,
    payload64=sequence[uint64],
    signature=sequence[uint8],
)
VehicleLocalPosition = declare(
    "px4_msgs/VehicleLocalPosition",
    **named(uint64, "timestamp timestamp_sample"),
    **named(bool, "xy_valid z_valid v_xy_valid v_z_valid"),
    **named(float32, "x y z delta_x delta_y"),
    xy_reset_counter=uint8,
    delta_z=float32,
    z_reset_counter=uint8,
    **named(float32, "vx vy vz z_deriv delta_vx delta_vy"),
    vxy_reset_counter=uint8,
    delta_vz=float32,
    vz_reset_counter=uint8,
    **named(float32, "ax ay az heading heading_var unaided_heading delta_heading"),
    heading_reset_counter=uint8,
    heading_good_for_control=bool,
    tilt_var=float32,
    **named(bool, "xy_global z_global"),
    ref_timestamp=uint64,
    **named(float64, "ref_lat ref_lon"),
    **named(float32, "ref_alt eph epv"),
)
VehicleStatus = declare(
    "px4_msgs/VehicleStatus",
    **named(uint64, "timestamp armed_time takeoff_time"),
    **named(uint8, "arming_state latest_arming_reason latest_disarming_reason"),
    nav_state_timestamp=uint64,
    **named(uint8, "nav_state_user_intention nav_state executor_in_charge"),
    valid_nav_states_mask=uint32,
)


class Peer:
    def __init__(self, namespace=""):
        os.environ["CYCLONEDDS_URI"] = CONFIGURATION
        self.participant, self.namespace, self.ends = DomainParticipant(0), namespace, {}
        self.diagnostics = {}

    def end(self, role, name, kind, qos):
        name = name if name.startswith("/") else f"{self.namespace}/{name}"
        if name not in self.ends:
            self.ends[name] = role(self.participant, Topic(self.participant, f"rt{name}", kind), qos=qos)
        return self.ends[name]

    def send(self, name, message, qos=BEST_EFFORT):
        self.end(DataWriter, name, type(message), qos).write(message)

    def is_heard(self, name, kind, qos=RELIABLE):
        return bool(self.end(DataWriter, name, kind, qos).get_matched_subscriptions())

    def take(self, name, kind, qos=BEST_EFFORT):
        return [message for message in self.end(DataReader, name, kind, qos).take(50) if isinstance(message, kind)]

    def diagnostic(self, role):
        """The latest of that role, as its values and its `message`."""
        for report in self.take("diagnostics", Diagnostics, RELIABLE):
            for status in report.status:
                values = {pair.key: pair.value for pair in status.values} | {"message": status.message}
                self.diagnostics[status.name.removeprefix("sightpath: ")] = values
        return self.diagnostics.get(role, {"message": ""})

    def send_goal(self, point, frame="map"):
        self.send("goal_pose", PoseStamped(header(0, frame), Pose(list(point), [0.0] * 4)), RELIABLE)

    def fix_frames(self, *links):
        """Each is a parent, a child, a position and a quaternion."""
        links = [Link(header(0, parent), child, Pose(list(at), list(turn))) for parent, child, at, turn in links]
        self.send("/tf_static", TFMessage(links), LATCHED)


def stamp(seconds):
    return Time(int(seconds), int(seconds % 1 * 1e9))


def header(seconds, frame):
    return Header(stamp(seconds), frame)


def odometry(seconds, frame, position, attitude, velocity):
    """`attitude` is a scipy rotation."""
    pose, twist = Pose(list(position), list(attitude.as_quat())), list(attitude.inv().apply(velocity))
    return Odometry(header(seconds, frame), "base_link", pose, [0.0] * 36, twist, [0.0] * 3, [0.0] * 36)


def cloud(seconds, frame, points, rows, point_step=12):
    data = np.zeros((len(points), point_step // 4), "<f4")
    data[:, :3] = points
    fields, width = [PointField(name, 4 * axis, 7, 1) for axis, name in enumerate("xyz")], len(points) // rows
    return PointCloud2(
        header(seconds, frame), rows, width, fields, False, point_step, width * point_step, data.tobytes(), False
    )


@dataclass
class Lidar:
    """Casts an organised cloud on boxes, with NaN for no return."""

    vertical_fov_deg: list
    horizontal_fov_deg: float
    range: float
    rows: int
    columns: int

    def __post_init__(self):
        half, (low, high) = np.radians(self.horizontal_fov_deg / 2), np.radians(self.vertical_fov_deg)
        if half < np.pi / 2:
            left = np.linspace(np.tan(half), -np.tan(half), self.columns)
            left, up = np.meshgrid(left, np.linspace(np.tan(high), np.tan(low), self.rows))
            rays = np.stack([np.ones_like(up), left, up], axis=-1)
        else:
            around = np.linspace(-half, half, self.columns, endpoint=False)
            around, up = np.meshgrid(around, np.linspace(low, high, self.rows))
            rays = np.stack([np.cos(around) * np.cos(up), np.sin(around) * np.cos(up), np.sin(up)], axis=-1)
        self.rays = (rays / np.linalg.norm(rays, axis=-1, keepdims=True)).reshape(-1, 3)

    def cast(self, origin, attitude, boxes):
        """`boxes` is an array of boxes × 2 × 3. Rays are sorted by bearing, so that each box meets only its own."""
        rays = (self.rays @ attitude.as_matrix().T).astype("f4") + 1e-12
        bearings = np.arctan2(rays[:, 1], rays[:, 0])
        order = np.argsort(bearings)
        bearings, inverse, ranges = bearings[order], (1 / rays[order]).T.copy(), np.full(len(rays), np.inf, "f4")
        boxes = (boxes - origin).astype("f4")
        boxes = boxes[np.linalg.norm(np.clip(0, boxes[:, 0], boxes[:, 1]), axis=1) < self.range]
        corners = np.arctan2(boxes[:, [0, 0, 1, 1], 1], boxes[:, [0, 1, 0, 1], 0])
        for (low, high), first, last in zip(boxes, corners.min(axis=1), corners.max(axis=1), strict=True):
            part = slice(*np.searchsorted(bearings, [first, last])) if last - first < 3 else slice(None)
            near, far = low[:, None] * inverse[:, part], high[:, None] * inverse[:, part]
            enters, leaves = np.minimum(near, far).max(axis=0), np.maximum(near, far).min(axis=0)
            ranges[part] = np.minimum(ranges[part], np.where((enters > 0) & (enters < leaves), enters, np.inf))
        found = np.empty_like(ranges)
        found[order] = np.where(ranges <= self.range, ranges, np.nan)
        return self.rays * found[:, None]
