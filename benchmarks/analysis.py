#!/usr/bin/python3
"""Long checks of model choice, covariate effects and held-out scores, run through ./balm.

    benchmarks/analysis.py CHECK -o DIR [--replicates N] [-- OPTIONS FOR BALM]

CHECK is one of:
  select    select -M 2..6 finds the true M of 4 in at least 9 of 10 cohorts
  tails     select prefers student-t on heavy-tailed cohorts
  coverage  90% intervals for covariate effects cover about 90% of the time
  mice      with edge intercepts, held-out MSE is at most 0.75 of the floor's and genotype ARI at least 0.9
  tractlike with edge intercepts, held-out MSE is at most 0.82 of the floor's
  criteria  on `large`, the criteria and checks take less time than sampling

Finished fits in DIR are reused, so give other options another DIR. The exit code is 1 if the target is missed.
Needs Debian's python3-scipy, python3-h5py and python3-sklearn.
"""
import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.special import expit, softmax
from sklearn.metrics import adjusted_rand_score

ROOT = Path(__file__).resolve().parent.parent
MICE = ROOT.parent / "shared" / "data" / "mice"
sys.path.insert(0, str(ROOT / "benchmarks" / "tools"))
import cohorts  # noqa: E402

SMALL = dict(L=120, n=30, M=4, K=2, alpha=1.0, tau=14, a0=-0.8, a1=2.0, sigma=0.7)
REAL = ["--edge-intercepts", "--channel", "student-t", "--holdout", "0.15"]


class Bench:
    def __init__(self, folder, options):
        self.folder = folder
        self.options = options
        folder.mkdir(parents=True, exist_ok=True)

    def cohort(self, name, arrays):
        path = self.folder / f"{name}.h5"
        cohorts.write(path, arrays)
        return path

    def run(self, command, name, *words):
        """Returns the command's JSON result."""
        result = self.folder / name / ("summary.json" if command == "fit" else "selection.json")
        if not result.exists():
            line = [ROOT / "balm", command, *words, "-o", result.parent, "--resume", *self.options]
            with open(self.folder / f"{name}.log", "w") as log:
                if subprocess.run(list(map(str, line)), stdout=log, stderr=log).returncode:
                    sys.exit(f"balm failed; see {log.name}")
        return json.loads(result.read_text())

    def means(self, name, table):
        with open(self.folder / name / table) as file:
            rows = list(csv.DictReader(file))
        return rows, np.array([float(row["mean"]) for row in rows])


def choices(bench, name, replicates, design, *words):
    """Returns the model that select recommends for each of some simulated cohorts."""
    chosen = []
    for seed in range(replicates):
        cohort = bench.cohort(f"{name}-{seed}", cohorts.from_model(**design, seed=seed))
        result = bench.run("select", f"{name}-{seed}", cohort, "-K", design["K"], "--runs", 1, *words)
        gaps = ", ".join("{value:.0f} ({error:.0f})".format(**row["loo_difference"]) for row in result["selection"]["rows"])
        print(f"cohort {seed}: {result['recommended']}; LOO differences {gaps}", flush=True)
        chosen.append(result["recommended"])
    return chosen


def select(bench, replicates=10):
    right = sum(model["M"] == 4 for model in choices(bench, "select", replicates, SMALL, "-M", "2..6"))
    print(f"The true M was recommended for {right} of {replicates} cohorts.")
    return right >= 0.9 * replicates


def tails(bench, replicates=5):
    chosen = choices(bench, "tails", replicates, dict(SMALL, nu=4), "-M", 4, "--channel", "gaussian,student-t")
    right = sum(model["channel"] == "student-t" for model in chosen)
    print(f"student-t was recommended for {right} of {replicates} cohorts.")
    return right == replicates


def with_covariates(seed, layers=80, nodes=20, templates=3):
    """Returns a cohort whose weights follow the logistic-normal prior, its covariates, and their centred effects."""
    rng = np.random.default_rng([1, seed])
    squares = cohorts.from_model(**dict(SMALL, L=1, n=nodes, M=templates), seed=seed)["truth/Q"]
    truth = squares[:, *np.triu_indices(nodes, 1)]
    x = rng.normal(size=(layers, 2))
    x = (x - x.mean(0)) / x.std(0, ddof=1)
    beta = np.vstack([np.zeros(3), rng.normal(size=(templates - 1, 3))])
    noise = rng.normal(size=(layers, templates)) * (np.arange(templates) > 0)
    mu = softmax(np.c_[np.ones(layers), x] @ beta.T + noise, axis=1) @ truth
    present = rng.random(mu.shape) < expit(SMALL["a0"] + SMALL["a1"] * mu)
    weights = expit(mu + SMALL["sigma"] * rng.normal(size=mu.shape)) * present
    return {"weights": cohorts.square(weights, nodes)}, x, truth, beta - beta.mean(0)


def coverage(bench, replicates=50):
    shares, converged = [], 0
    for seed in range(replicates):
        name = f"coverage-{seed}"
        arrays, x, truth, effects = with_covariates(seed)
        table = bench.folder / f"{name}.csv"
        table.write_text("id,age,score\n" + "".join(f"{i},{a:.17g},{b:.17g}\n" for i, (a, b) in enumerate(x)))
        summary = bench.run("fit", name, bench.cohort(name, arrays), "-M", 3, "-K", 2, "--covariates", table, "--use", "age,score")
        fitted = bench.means(name, "templates.csv")[1].reshape(3, -1)
        partner = linear_sum_assignment(np.corrcoef(fitted, truth)[:3, 3:], maximize=True)[1]
        column = {"age": 1, "score": 2}
        shares.append(np.mean([
            row["effect"]["lower"] <= effects[partner[row["template"] - 1], column[row["covariate"]]] <= row["effect"]["upper"]
            for row in summary["covariate_effects"] if row["covariate"] in column]))
        converged += summary["converged"]
    error = np.std(shares, ddof=1) / np.sqrt(replicates)
    print(f"90% intervals covered {np.mean(shares):.3f} (se {error:.3f}); {converged} of {replicates} fits converged.")
    return abs(np.mean(shares) - 0.9) <= 3 * error


def beats_floor(summary, limit):
    ratio = summary["held_out"]["fit"]["mse"] / summary["held_out"]["floor"]["mse"]
    print(f"Converged: {summary['converged']}. Held-out MSE over the edge averages': {ratio:.3f} (at most {limit}).")
    return summary["converged"] and ratio <= limit


def mice(bench):
    good = beats_floor(bench.run("fit", "mice", MICE / "edgelists", "-M", 4, "-K", 8, *REAL), 0.75)
    rows, weights = bench.means("mice", "weights.csv")
    with open(MICE / "participants.csv") as file:
        genotype = {row["participant_id"]: row["genotype"] for row in csv.DictReader(file)}
    known = [genotype[row["layer"].split("_")[0]] for row in rows[::4]]
    index = adjusted_rand_score(known, weights.reshape(-1, 4).argmax(1))
    print(f"ARI of the dominant template with genotype: {index:.3f} (at least 0.9).")
    return good and index >= 0.9


def tractlike(bench):
    cohort = bench.cohort("tractlike", cohorts.make("tractlike"))
    return beats_floor(bench.run("fit", "tractlike", cohort, "-M", 5, "-K", 4, *REAL), 0.82)


def criteria(bench):
    cohort = bench.cohort("large", cohorts.make("large"))
    seconds = bench.run("fit", "large", cohort, "-M", 5, "-K", 4, "--channel", "student-t")["run_time"]
    ratio = seconds["summary_seconds"] / (seconds["total_seconds"] - seconds["summary_seconds"])
    print(f"Criteria and checks took {seconds['summary_seconds']:.1f} s, {ratio:.2f} of the time of the fit.")
    return ratio < 1


def main(description, *functions):
    """Runs the check that the command line names, and returns the exit code."""
    checks, words = {check.__name__: check for check in functions}, sys.argv[1:]
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("check", choices=checks)
    parser.add_argument("-o", dest="folder", type=Path, required=True)
    parser.add_argument("--replicates", type=int, help="for select, tails and coverage")
    given = parser.parse_args(words[:split])
    size = [given.replicates] if given.replicates and given.check in ("select", "tails", "coverage") else []
    return 0 if checks[given.check](Bench(given.folder, words[split + 1:]), *size) else 1


if __name__ == "__main__":
    sys.exit(main(__doc__, select, tails, coverage, mice, tractlike, criteria))
