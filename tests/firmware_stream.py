"""Streams one plan to ArduCopter, and prints what truly happened as JSON.

    unshare -n python tests/firmware_stream.py BINARY FLIGHT.csv CASE

CASE is JSON: `flags` for `stream`, `wind`, `height` to take off to, `origin` in the map, and `cut`, the speed from
which on the link is cut both ways.
"""

import json
import select
import socket
import subprocess
import sys
import threading

import isolation
import numpy as np
from arducopter import SECOND_PORT, Copter


def relay(listener, is_cut):
    host, port = SECOND_PORT.split(":")
    ends = [listener.accept()[0], socket.create_connection((host, int(port)))]
    for end in ends:
        end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    try:
        while data := (ready := select.select(ends, [], [])[0][0]).recv(4096):
            if not is_cut.is_set():
                ends[ready is ends[0]].sendall(data)
    except ConnectionError:
        pass


def main(binary, flight, case):
    isolation.enter()
    case, rows, is_cut, cut_at = json.loads(case), [], threading.Event(), []
    with Copter(wind=case.get("wind", 0)) as copter, socket.create_server(("127.0.0.1", 0)) as listener:
        copter.arm()
        copter.take_off(case["height"])
        copter.wait(15)
        copter.slow_to(1)
        threading.Thread(target=relay, args=(listener, is_cut), daemon=True).start()
        link = ["--to", f"tcpout:127.0.0.1:{listener.getsockname()[1]}", "--autopilot", "ardupilot"]
        command = [binary, "stream", flight, *link, "--start-now", "--hold", "2", "--json", *case.get("flags", [])]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

        def note(message):
            if message.get_type() == "SIM_STATE":
                position, attitude, velocity = copter.truth()
                rows.append([copter.time(), *position + case.get("origin", 0), *velocity, *attitude.as_quat()])
                if not is_cut.is_set() and np.linalg.norm(velocity) > case.get("cut", np.inf):
                    is_cut.set()
                    cut_at.append(len(rows) - 1)

        copter.until(lambda: process.poll() is not None, note, patience=900)
        copter.wait(5 if cut_at else 0, note)
        output, said = process.communicate()
        last = copter.latest["SIM_STATE"]
    place = [last.lat_int * 1e-7, last.lon_int * 1e-7, last.alt]
    print(json.dumps(json.loads(output) | {"said": said, "truth": rows, "cut_at": cut_at, "place": place}))


if __name__ == "__main__":
    main(*sys.argv[1:])
