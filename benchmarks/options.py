#!/usr/bin/python3
"""What the model's options gain and what they cost, as Markdown tables.

    benchmarks/options.py CHECK -o DIR [-- OPTIONS FOR BALM]

CHECK is one of:
  gain  held-out scores of each optional term, beside edge intercepts alone, on the mice and on `clinical`
  cost  the time of an iteration with each option, over that without it; the limit is 2

Both use one short chain after the shortest search, so their fits do not converge. Finished fits in DIR are reused.
The exit code is 1 if the limit is passed. Needs Debian's python3-scipy, python3-h5py and python3-sklearn.
"""
import sys

import h5py
import numpy as np

sys.dont_write_bytecode = True
from analysis import MICE, REAL, cohorts, main  # noqa: E402

DRAWS = 60
SHORT = ["--chains", 1, "--warmup", 30, "--draws", DRAWS, "--sampler-option", "search=0", "--threads", 1]
TERMS = ["--layer-levels", "--edge-presence", "--edge-noise"]
MOST_SLOWING = 2


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def gain(bench):
    clinical = bench.cohort("clinical", {"weights": cohorts.make("tractlike")["weights"][:63]})
    row("Cohort", "Added term", "MSE over the floor's", "AUC", "Log density over the floor's, nats a cell")
    row(*["---"] * 5)
    for name, source, size in (("mice", MICE / "edgelists", 4), ("clinical", clinical, 3)):
        for terms in [[], *([term] for term in TERMS)]:
            scores = bench.run("fit", name + "".join(terms), source, "-M", size, "-K", 2, *REAL, *terms, *SHORT)["held_out"]
            row(f"`{name}`", f"`{terms[0]}`" if terms else "None", f"{scores['fit']['mse'] / scores['floor']['mse']:.3f}",
                f"{scores['fit']['auc']:.4f}", f"{scores['gain']['value'] / scores['cells']:.4f}")
    return True


def cost(bench):
    weights = cohorts.make("tractlike")["weights"][:250]
    cohort = bench.cohort("cost", {"weights": weights})
    table = bench.folder / "cost.csv"
    table.write_text("id,edges\n" + "".join(f"{i},{np.count_nonzero(layer)}\n" for i, layer in enumerate(weights)))
    options = [[], ["--edge-intercepts"], *([term] for term in TERMS), ["--nu", "estimate"], ["--holdout", "0.15"],
               ["--covariates", table, "--use", "edges"]]
    row("Option", "Time of an iteration", "Time over its number of gradients")
    row(*["---"] * 3)
    times = []
    for option in options:
        name = "cost" + "".join(option[:1])
        seconds = bench.run("fit", name, cohort, "-M", 3, "-K", 2, "--channel", "student-t", *option, *SHORT)["run_time"]["sampling_seconds"]
        with h5py.File(bench.folder / name / "draws.nc") as file:
            times.append(seconds / np.array([DRAWS, file["sample_stats/n_steps"][:].sum()]))
        if option:
            row(f"`{option[0]}`", *(f"{ratio:.2f}" for ratio in times[-1] / times[0]))
    return max(time[0] for time in times) <= MOST_SLOWING * times[0][0]


if __name__ == "__main__":
    sys.exit(main(__doc__, gain, cost))
