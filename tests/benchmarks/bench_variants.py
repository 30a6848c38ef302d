"""Make a variant of every template, with its figures, bands and solution, once warm."""

import statistics
import time

from problem_bank.authoring import generate, registry
from problem_bank.authoring.replay import draw_givens
from tests.benchmarks.timing import Row

SEEDS = range(100, 125)


def rows():
    times = {}
    for template in registry().all():
        for seed in range(5):
            generate(template, seed)
        times[template.id] = [_median_time(job, template) for job in (generate, draw_givens)]
    baseline = "the template alone: no bands, figures or solution"
    ours, bare = (statistics.median(column) for column in zip(*times.values(), strict=True))
    yield Row(
        f"a variant, median of {len(times)} templates", ours, baseline, bare, "under 10 ms", ours < 0.010
    )
    slowest = max(times, key=times.__getitem__)
    ours, bare = times[slowest]
    yield Row(f"a variant of the slowest, {slowest}", ours, baseline, bare, "under 50 ms", ours < 0.050)


def _median_time(job, template):
    samples = []
    for seed in SEEDS:
        start = time.perf_counter()
        job(template, seed)
        samples.append(time.perf_counter() - start)
    return statistics.median(samples)
