"""Reads hoverglean's files and speaks to its links with pymavlink. Prints JSON."""

import hashlib
import json
import os
import sys
from collections import Counter

os.environ["MAVLINK20"] = "1"

from pymavlink import mavutil, mavwp  # noqa: E402


def tlog(path: str) -> dict[str, object]:
    log = mavutil.mavlink_connection(path, dialect="ardupilotmega")
    types: Counter[str] = Counter()
    systems: Counter[int] = Counter()
    items = []
    while (message := log.recv_msg()) is not None:
        types[message.get_type()] += 1
        systems[message.get_srcSystem()] += 1
        if message.get_type() == "MISSION_ITEM_INT" and message.command == 16 and message.param1:
            items.append([message.get_srcSystem(), message.x, message.y])
    return {
        "types": types,
        "systems": systems,
        "holds": items,
        "errors": log.mav.total_receive_errors,
    }


def waypoints(path: str) -> list[list[float]]:
    loader = mavwp.MAVWPLoader()
    loader.load(path)
    return [[w.command, w.frame, w.param1, w.x, w.y, w.z] for w in loader.wpoints]


def signed(address: str, passphrase: str) -> dict[str, int]:
    """Asks a signing vehicle for its version, first unsigned and then signed."""
    link = mavutil.mavlink_connection(address)
    answers = {}
    for name, patience in (("unsigned", 1), ("signed", 20)):
        if name == "signed":
            link.setup_signing(hashlib.sha256(passphrase.encode()).digest())
        link.wait_heartbeat(timeout=20)
        link.mav.command_long_send(1, 1, 512, 0, 148, 0, 0, 0, 0, 0, 0)
        answer = link.recv_match(type="AUTOPILOT_VERSION", blocking=True, timeout=patience)
        answers[name] = int(answer is not None)
    signing = link.mav.signing
    return answers | {"good": signing.goodsig_count, "bad": signing.badsig_count}


if __name__ == "__main__":
    command = {"tlog": tlog, "waypoints": waypoints, "signed": signed}[sys.argv[1]]
    print(json.dumps(command(*sys.argv[2:])))
