"""How the benchmarks time a job."""

import resource
import time


def seconds(job, clock=time.perf_counter):
    start = clock()
    job()
    return clock() - start


def least_seconds(job, rounds=3, clock=time.perf_counter):
    """The shortest of some rounds."""
    return min(seconds(job, clock) for _ in range(rounds))


def in_turns(jobs, rounds=5, clock=time.process_time, pick=min):
    """The least time of each job. They take turns, so that a slow spell of the machine falls on all alike."""
    return [pick(times) for times in zip(*([seconds(job, clock) for job in jobs] for _ in range(rounds)), strict=True)]


def children_time():
    """The processor time of the commands that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
