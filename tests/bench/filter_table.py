#!/usr/bin/env python3
"""Prints the table of docs/filters.md: every filter's RMSE on the built-in scenarios.

Each filter that has a nominal Gaussian is tuned by sweeps on other trials than it is judged on.
The one argument is the noiselens program.
"""
import csv
import itertools
import subprocess
import sys

FILTERS = ["kf", "mckf", "gated", "huber", "student", "wolf", "masreliez", "dp", "pf", "moment",
           "gsf"]

# Each one's setting, and the values that are tried.
TUNED: dict[str, tuple[str, list[float]]] = {
    "kf": ("", [0.0]),
    "mckf": ("kernel", [1, 2, 3, 5, 8, 16, 50]),
    "gated": ("gate", [1.5, 2, 2.5, 3, 4, 6, 12, 50]),
    "huber": ("threshold", [0.1, 0.25, 0.5, 1, 1.345, 2, 5]),
    "student": ("dof", [0.25, 0.5, 1, 2, 4, 10, 50]),
    "wolf": ("threshold", [0.25, 0.5, 1, 2, 4, 8, 16, 50]),
}

SCENARIOS = ["gaussian", "skew-normal", "bimodal", "gamma", "impulsive", "cauchy", "beta-prime",
             "exponential", "levy", "steps", "manoeuvres", "half-outliers", "anchors", "pendulum"]

# A scenario, what is wrong in the density that the filters are given, and the keys that do it.
MISTAKES = [
    ("impulsive", "no outliers", ["family=gaussian", "variance=0.5556"]),
    ("half-outliers", "few and small outliers", ["weights=[0.05,0.95]", "variances=[3,0.1]"]),
    ("exponential", "the edge 1 too high", ["location=1"]),
    ("gaussian", "a one-sided density", ["family=exponential", "rate=0.5", "location=-2"]),
]

Row = dict[str, str]


def run(command: str, scenario: str, keys: list[str], *options: str) -> list[Row]:
    words = [sys.argv[1], command, scenario, *options, *(f"--set={key}" for key in keys)]
    done = subprocess.run(words, check=True, capture_output=True, text=True)
    return list(csv.DictReader(done.stdout.splitlines()))


def best_keys(scenario: str, name: str) -> list[str]:
    """Over the setting, the nominal variance, and the noise's own mean or 0 as the nominal mean."""
    table = f"filters.{name}."
    key, values = TUNED[name]
    tried = []
    means: list[list[str]] = [[], [table + "mean=0"]]
    for value, mean in itertools.product(values, means):
        keys = mean + ([f"{table}{key}={value}"] if key else [])
        rows = run("sweep", scenario, keys, "--filters", name, "--trials", "60", "--seed", "2",
                   "--vary", table + "variance", "--from", "0.003", "--to", "300", "--points", "16",
                   "--log")
        tried += [(float(row["rmse"]), [*keys, f"{table}variance={row['value']}"])
                  for row in rows if row["status"] == "ok"]
    return min(tried)[1]


def print_row(title: str, scenario: str, keys: list[str]) -> None:
    """The best and those that tie with it are bold."""
    rows = run("study", scenario, keys, "--filters", ",".join(FILTERS), "--trials", "500")
    cells = []
    for row in rows:
        text = row["status"]
        if text == "ok":
            rmse = float(row["rmse"])
            text = f"{rmse:#.3g}".rstrip(".") if rmse < 1000 else ">1000"
        cells.append(f"**{text}**" if row["ties_best"] == "1" else text)
    print("|", " | ".join([title, *cells]), "|", flush=True)


def main() -> None:
    print("| |", " | ".join(f"`{name}`" for name in FILTERS), "|")
    print("|---" * (len(FILTERS) + 1) + "|")
    tunings = {}
    for scenario in SCENARIOS:
        tunings[scenario] = [key for name in TUNED for key in best_keys(scenario, name)]
        print_row(scenario, scenario, tunings[scenario])
    for scenario, mistake, keys in MISTAKES:
        print_row(f"{scenario}, assuming {mistake}", scenario,
                  tunings[scenario] + ["assumed_noise." + key for key in keys])


if __name__ == "__main__":
    main()
