#!/usr/bin/env python3
"""A rig client for RelStat that needs only the standard library.

Copy the Rig class into your rig's program. Run as a script, this file plays a small simulated test:

    python3 rig.py --server http://127.0.0.1:5080 --test bearings
"""

from __future__ import annotations

import argparse
import http.client
import json
import os
import random
import sys
import time
import urllib.error
import urllib.request
from typing import Any

Json = dict[str, Any]


class Refused(Exception):
    """The lab stored nothing of the request, and would refuse it again."""

    def __init__(self, status: int, body: bytes) -> None:
        try:
            problem = json.loads(body)
            self.code, detail = problem["code"], problem["detail"]
        except (ValueError, KeyError, TypeError):
            self.code, detail = "unknown", f"The server answered {status}, but not as a RelStat lab does."
        super().__init__(detail)


class Rig:
    """Reports to one test. While the lab is busy or away, a request is repeated for `patience` seconds."""

    def __init__(self, server: str, test: str, key: str | None = None, patience: float = 600) -> None:
        self.url = f"{server.rstrip('/')}/api/tests/{test}"
        self.key = key
        self.patience = patience

    def create(self, definition: Json) -> None:
        """Creates the test, unless it exists with this definition. A key needs the manage role for it."""
        self._send("PUT", "", definition)

    def report(self, *events: Json) -> bool:
        """Returns once the events are stored: True if the rig should run on, False if it should switch off.

        Give an event the same id whenever it is sent, even after a restart, and the lab stores it only once.
        """
        return bool(self._send("POST", "/events", list(events))["status"] == "running")

    def result(self) -> Json:
        """Waits for the result of the stopped test."""
        while True:
            try:
                return self._send("GET", "/result")
            except Refused as refusal:
                if refusal.code != "fit-pending":
                    raise
                time.sleep(0.5)

    def _send(self, method: str, path: str, body: Json | list[Json] | None = None) -> Json:
        data = None if body is None else json.dumps(body, allow_nan=False).encode()
        request = urllib.request.Request(self.url + path, data, {"Content-Type": "application/json"}, method=method)
        if self.key:
            request.add_unredirected_header("Authorization", f"Bearer {self.key}")

        deadline, pause = time.monotonic() + self.patience, 0.5
        while True:
            try:
                with urllib.request.urlopen(request, timeout=60) as response:
                    reply: Json = json.load(response)
                    return reply
            except urllib.error.HTTPError as error:
                if error.code != 429 and error.code < 500:
                    raise Refused(error.code, error.read()) from None
                asked = error.headers.get("Retry-After", "")
                trouble, wait = f"it answered {error.code}", float(asked) if asked.isdigit() else pause
            except (OSError, http.client.HTTPException) as error:
                # The request may have been stored although the reply was lost. Sending it again is safe.
                trouble, wait = str(error), pause

            if time.monotonic() + wait > deadline:
                raise ConnectionError(f"Gave up on {self.url}: {trouble}")
            print(f"The lab is away ({trouble}); trying again.", file=sys.stderr, flush=True)
            time.sleep(wait)
            pause = min(2 * pause, 10)


def play(rig: Rig) -> None:
    """Twelve bearings wear out, and the lab says when to switch off."""
    rig.create(
        {
            "name": "Bearings (simulated)",
            "timeUnit": "h",
            "systemCount": 12,
            "stop": {"afterFailures": 8},
            "analysis": {"models": ["weibull"], "missionTimes": [500]},
        }
    )
    draw = random.Random(1)
    for hours, system in sorted((round(draw.weibullvariate(1000, 2.5), 1), str(n)) for n in range(1, 13)):
        print(f"Bearing {system} failed at {hours} h")
        if not rig.report({"id": f"bearing-{system}-failed", "type": "failed", "system": system, "time": hours}):
            print("The lab says stop.")
            break

    for fit in rig.result()["analysis"]["fits"]:
        for reliability in fit["reliability"]:
            print(f"{fit['model']}: R({reliability['time']} h) = {reliability['estimate']:.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Play a simulated test into a RelStat lab. RELSTAT_KEY gives the API key.")
    parser.add_argument("--server", default=os.environ.get("RELSTAT_SERVER", "http://127.0.0.1:5080"))
    parser.add_argument("--test", default="bearings")
    arguments = parser.parse_args()
    try:
        play(Rig(arguments.server, arguments.test, os.environ.get("RELSTAT_KEY")))
    except (Refused, ConnectionError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
