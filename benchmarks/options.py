#!/usr/bin/python3
"""What the model's options gain and what they cost, as Markdown tables.

    benchmarks/options.py CHECK -o DIR [-- OPTIONS FOR BALM]

CHECK is one of:
  gain  held-out scores of each optional term, beside edge intercepts alone, on the mice and on `clinical`
  cost  the time of an iteration with each option over that without it, and in brackets of a step; the limit is 2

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
    """A cohort that follows the model gets shorter trajectories than one that does not, so both kinds are timed."""
    names = ("tractlike", "mixed")
    ratios = [slowing(bench, name) for name in names]
    row("Option", *(f"`{name}`" for name in names))
    row(*["---"] * 3)
    for option in ratios[0]:
        row(f"`{option}`", *("{:.2f} ({:.2f})".format(*own[option]) for own in ratios))
    return max(ratio[0] for own in ratios for ratio in own.values()) <= MOST_SLOWING


def slowing(bench, name):
    """Returns each option's time for an iteration, and for a leapfrog step, over the plain model's."""
    weights = cohorts.make(name)["weights"][:200]
    cohort = bench.cohort(f"cost-{name}", {"weights": weights})
    table = cohort.with_suffix(".csv")
    table.write_text("id,edges\n" + "".join(f"{i},{np.count_nonzero(layer)}\n" for i, layer in enumerate(weights)))

    def times(*option):
        fit = "".join([cohort.stem, *option[:1]])
        summary = bench.run("fit", fit, cohort, "-M", 3, "-K", 2, "--channel", "student-t", *option, *SHORT)
        with h5py.File(bench.folder / fit / "draws.nc") as file:
            return summary["run_time"]["sampling_seconds"] / np.array([DRAWS, file["sample_stats/n_steps"][:].sum()])

    plain = times()
    options = [["--edge-intercepts"], *([term] for term in TERMS), ["--nu", "estimate"], ["--covariates", table, "--use", "edges"]]
    return {option[0]: times(*option) / plain for option in options}


if __name__ == "__main__":
    sys.exit(main(__doc__, gain, cost))
