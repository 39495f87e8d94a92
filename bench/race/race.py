"""Races ecosweep against its peers at equal error. Usage: race.py [WORKLOAD ...].

Each method runs down a ladder of tolerances, and its time at an error is read between two rungs.
ecosweep and the fastest peer then run their rungs again in turns, and the best times count.
"""

import itertools
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from field import ODEINT, Entrant, entrants, python
from workloads import WORKLOADS, Array, absolute_tolerance

TARGETS = [1e-4, 1e-7, 1e-10]
LADDER = [3e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14]
ROUNDS = 5
OUT = Path("bench/target")


@dataclass
class Rung:
    entrant: Entrant
    method: str
    tol: float
    error: float = np.inf
    seconds: float = np.inf

    def measure(self, workload: str, reference: Array) -> None:
        """The error is the root mean square over points and states, in each state's typical size."""
        stride = -(-len(reference) // self.entrant.most_points) | 1
        method = self.method
        if self.entrant.name == "ecosweep":
            method = f"solver.atol={absolute_tolerance(workload, self.tol)}"
        answer = self.entrant.ask(workload, method, self.tol, stride)
        if answer is not None and answer.size == 1 + reference[::stride].size:
            misses = answer[1:].reshape(-1, reference.shape[1]) - reference[::stride]
            error = np.sqrt(np.mean(misses**2 / np.mean(reference**2, axis=0)))
            self.error = max(float(error), 1e-16) if np.isfinite(error) else np.inf
            self.seconds = min(self.seconds, answer[0])


def climb(entrant: Entrant, method: str, workload: str, reference: Array) -> list[Rung]:
    rungs = []
    # W2's troughs turn negative at the loosest rung, and some solvers then never end.
    for tol in LADDER[workload == "w2" :]:
        rungs.append(Rung(entrant, method, tol))
        rungs[-1].measure(workload, reference)
        if rungs[-1].error < TARGETS[-1]:
            break
    return rungs


def time_at(rungs: list[Rung], target: float) -> tuple[float, list[Rung]]:
    """With the rungs that it comes from."""
    options = [(rung.seconds, [rung]) for rung in rungs if rung.error <= target]
    for loose, tight in itertools.pairwise(rungs):
        if tight.error <= target < loose.error < np.inf:
            share = np.log(loose.error / target) / np.log(loose.error / tight.error)
            options.append(
                (loose.seconds * (tight.seconds / loose.seconds) ** share, [loose, tight])
            )
    return min(options, key=lambda option: option[0], default=(np.inf, []))


def best(ladders: list[list[Rung]], target: float) -> tuple[float, list[Rung]]:
    return min((time_at(rungs, target) for rungs in ladders), key=lambda option: option[0])


def warm(workload: str, field: list[Entrant]) -> dict[str, list[list[Rung]]]:
    exact = Entrant("reference", [ODEINT], [], 0, pinned=False)
    answer = exact.ask(workload, "exact", 1e-16, 1)
    exact.stop()
    assert answer is not None
    reference = answer[1:].reshape(len(WORKLOADS[workload].points()), -1)
    ladders = {
        each.name: [climb(each, method, workload, reference) for method in each.methods]
        for each in field
    }
    rivals = [rungs for each in field[1:] for rungs in ladders[each.name]]
    for _ in range(ROUNDS):
        chosen = [best(side, t)[1] for t in TARGETS for side in (ladders["ecosweep"], rivals)]
        for rung in {id(rung): rung for rung in itertools.chain(*chosen)}.values():
            rung.measure(workload, reference)
    return ladders


def seconds_of(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def our_process(workload: str, tol: float, first_axis: int, study: str) -> float:
    count = f"points: {len(WORKLOADS[workload].axes[0])}}}"
    file = OUT / "whole.yaml"
    file.write_text(study.replace(count, f"points: {first_axis}}}", 1))
    atol = absolute_tolerance(workload, tol)
    options = [
        f"--set=solver.rtol={tol}",
        f"--set=solver.atol={atol}",
        "--no-report",
        "--overwrite",
    ]
    return seconds_of(["bin/ecosweep", "run", str(file), f"--out={OUT}/whole", *options])


def whole(workload: str, rungs: list[Rung], times: int) -> float:
    """From the start of the process to the results on disk, at the middle error."""
    tol = rungs[-1].tol
    if len(rungs) == 2:
        errors, tols = np.log([[rung.error for rung in rungs], [rung.tol for rung in rungs]])
        tol = float(np.exp(np.interp(np.log(TARGETS[1]), errors[::-1], tols[::-1])))
    entrant, work = rungs[0].entrant, WORKLOADS[workload]
    if entrant.name == "ecosweep":
        study = Path(f"bench/studies/{workload}.yaml").read_text()
        return our_process(workload, tol, times * len(work.axes[0]), study)
    size = times if entrant.name == "Boost.odeint" else times * len(work.points())
    arguments = [workload, rungs[0].method, str(tol), str(size), f"{OUT}/whole.bin"]
    return seconds_of([*entrant.command, *arguments])


def small_study() -> str:
    study = Path("bench/studies/w2.yaml").read_text().replace("0.4, points: 64", "0.4, points: 10")
    script = [*python("scipy"), "w2", "odeint", "1e-9", "100", f"{OUT}/whole.bin"]
    rounds = [(our_process("w2", 1e-8, 10, study), seconds_of(script)) for _ in range(10)]
    ours, theirs = np.min(rounds, axis=0)
    return f"W2 on 100 points, as a whole process: ecosweep {ours:.2f} s, SciPy's odeint {theirs:.2f} s."


def draw(results: dict[str, dict[str, list[list[Rung]]]]) -> None:
    colours = ["#000000", "#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7"]
    plt.rcParams.update({"svg.fonttype": "none", "font.size": 9})
    figure, panels = plt.subplots(2, 3, figsize=(10, 6.2), sharex=True, layout="constrained")
    errors = np.geomspace(1e-10, 1e-4, 13)
    for panel, (workload, ladders) in zip(panels.flat, results.items(), strict=True):
        for colour, (name, own) in zip(colours, ladders.items(), strict=True):
            times = [1e6 * best(own, error)[0] for error in errors]
            panel.loglog(
                errors, times, color=colour, label=name, lw=2.4 if name == "ecosweep" else 1.3
            )
        panel.set_title(WORKLOADS[workload].title)
    figure.supxlabel("error")
    figure.supylabel("µs a point, warm, on one core")
    figure.legend(
        *panels.flat[0].get_legend_handles_labels(),
        loc="outside upper center",
        ncols=7,
        frameon=False,
    )
    figure.savefig("docs/figures/work-precision.svg", metadata={"Date": None, "Creator": None})


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> None:
    field = entrants()
    names = [each.name for each in field]
    table = [
        row("Workload", "Error", *names, "Fastest peer over ours"),
        "|---" * (len(names) + 3) + "|",
    ]
    processes = [
        row("Workload", "Points", "ecosweep", "Fastest peer when warm", "Ratio"),
        "|---" * 5 + "|",
    ]
    results = {}
    for workload in sys.argv[1:] or WORKLOADS:
        ladders = results[workload] = warm(workload, field)
        for each in field:
            each.stop()
        title = WORKLOADS[workload].title
        for target in TARGETS:
            times = [1e6 * best(ladders[name], target)[0] for name in names]
            cells = [f"{float(f'{t:.3g}'):,g}" if t < np.inf else "not reached" for t in times]
            ratio = f"{min(times[1:]) / times[0]:.2f}"
            table.append(
                row(
                    title if target == TARGETS[0] else "",
                    f"1e{np.log10(target):.0f}",
                    *cells,
                    ratio,
                )
            )
            print(table[-1], flush=True)
        rival = best([rungs for name in names[1:] for rungs in ladders[name]], TARGETS[1])[1]
        larger = 256 if workload in ("uneven", "walk") else 512
        ours = whole(workload, best(ladders["ecosweep"], TARGETS[1])[1], larger)
        theirs = whole(workload, rival, larger)
        count = f"{larger * len(WORKLOADS[workload].points()):,}"
        peer = f"{rival[0].entrant.name}, {theirs:.1f} s"
        processes.append(row(title, count, f"{ours:.1f} s", peer, f"{theirs / ours:.2f}"))
        print(processes[-1], flush=True)
    report = "\n".join([*table, "", *processes, "", small_study(), ""])
    (OUT / "peers.md").write_text(report)
    print(report)
    if len(results) == len(WORKLOADS):
        draw(results)


if __name__ == "__main__":
    main()
