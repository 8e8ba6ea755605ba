"""Imports a QGroundControl plan with MAVSDK, uploads it, and reads it back. Prints JSON."""

import json
import sys
import time

from mavsdk import ComponentType, Configuration, Mavsdk
from mavsdk.plugins.mission_raw.mission_raw import MissionRaw, MissionRawError


def transfer(address: str, plan: str) -> dict[str, object]:
    sdk = Mavsdk(Configuration.create_with_component_type(ComponentType.GROUND_STATION))
    sdk.add_any_connection(address)
    missions = MissionRaw(sdk.first_autopilot(30))
    imported = missions.import_qgroundcontrol_mission(plan)
    result: dict[str, object] = {
        "fence": [[item.command, item.x, item.y] for item in imported.geofence_items]
    }
    # MAVSDK's own start-up requests should not count against its upload.
    time.sleep(2)
    started = time.monotonic()
    try:
        missions.upload_mission(imported.mission_items)
        result["upload_s"] = time.monotonic() - started
        read = missions.download_mission()
        result["total_s"] = time.monotonic() - started
        result["items"] = [[item.command, item.param1, item.x, item.y, item.z] for item in read]
    except MissionRawError as error:
        result["error"] = str(error)
    return result


if __name__ == "__main__":
    print(json.dumps(transfer(*sys.argv[1:])), flush=True)
