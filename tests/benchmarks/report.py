"""Timing, and printing a figure beside its target."""

import sys
import time


def timed(function, *arguments, **options):
    started = time.perf_counter()
    result = function(*arguments, **options)
    return time.perf_counter() - started, result


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


def forget():
    """Empty our caches, so that one measurement doesn't pay for another."""
    for name, module in list(sys.modules.items()):
        if name.startswith("solver."):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def show(name, value, unit="", at_least=None, at_most=None):
    target = ""
    if at_least is not None:
        target = f"target ≥ {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    if at_most is not None:
        target = f"target ≤ {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    number = f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    print(f"  {name:<58}{number:>8} {unit:<4}{target}".rstrip(), flush=True)
