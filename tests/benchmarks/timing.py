"""Time our work beside a peer or baseline in the same run."""

import statistics
import time
from typing import NamedTuple


class Row(NamedTuple):
    """One line of the report. Times are seconds."""

    name: str
    ours: float
    peer_name: str
    peer: float
    target: str
    met: bool | None  # None where a figure is only reported
    note: str = ""  # printed under the table


def median_times(*jobs, rounds=15, round_seconds=0.02):
    """The median time of one call of each job, once warm. Jobs take turns, so noise hits all alike."""
    repeats = []
    for job in jobs:
        job()
        repeats.append(max(1, int(round_seconds / _time(job, 1))))
    samples = [[_time(job, count) for job, count in zip(jobs, repeats, strict=True)] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def race(name, ours, peer_name, peer, *, times_as_fast):
    """A row whose target is a ratio to the peer."""
    our_time, peer_time = median_times(ours, peer)
    met = peer_time / our_time >= times_as_fast
    return Row(name, our_time, peer_name, peer_time, f"{times_as_fast:g}× as fast", met)


def _time(job, count):
    start = time.perf_counter()
    for _ in range(count):
        job()
    return (time.perf_counter() - start) / count
