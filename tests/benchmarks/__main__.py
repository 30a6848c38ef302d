"""Run every `bench_*.py` here, or those named, and print a Markdown table. Each has `rows()`."""

import importlib
import os
import platform
import sys
from pathlib import Path

available = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
names = sys.argv[1:] or available
if unknown := set(names) - set(available):
    sys.exit(f"No benchmark named {', '.join(sorted(unknown))}. There are: {', '.join(available)}.")

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
print("| job | Loadpath, ms | beside | its ms | ratio | target | |\n|---|---|---|---|---|---|---|")
for name in names:
    for row in importlib.import_module(f"tests.benchmarks.bench_{name}").rows():
        print(
            f"| {row.name} | {row.ours * 1e3:.3g} | {row.peer_name} | {row.peer * 1e3:.3g} "
            f"| {row.peer / row.ours:.3g}× | {row.target} | {'met' if row.met else 'MISSED'} |",
            flush=True,
        )
