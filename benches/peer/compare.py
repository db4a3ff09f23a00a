#!/usr/bin/env python3
"""Runs Coursewright and CP-SAT on the same catalogs, with 2 threads each, and prints the figures.

    compare.py verdicts FOLDER     every catalog under FOLDER, or the rows of its answers.csv
    compare.py verdicts            catalogs that `coursewright generate` makes
    compare.py closest [FOLDER]    the closest plan: ours in 1 s against CP-SAT's in 10 s
    compare.py guarantee PATH...   the guarantee with every least level, for these catalogs or folders
    compare.py scaling SMALL LARGE time and memory of two catalogs

Needs a release build, and `pip install ortools pyyaml`. Every plan is checked with reference.py.
Exits with 1 if the two disagree on a verdict.
"""

import argparse
import csv
import itertools
import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cpsat_peer
import reference as ref

THREADS = 2
FULL_SIZE = 150
Result = dict[str, Any]


@dataclass
class Question:
    file: Path
    objective: str
    case: ref.Case
    # Its row of the folder's verdicts.csv or answers.csv, if there is one.
    known: dict[str, str]
    profile: str | None = None

    def __str__(self) -> str:
        return f"{self.file.name} {self.objective} {self.profile or ''}".strip()


@dataclass
class Coursewright:
    binary: Path

    def run(self, *arguments: object) -> str:
        done = subprocess.run([self.binary, *map(str, arguments)], capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1, 3):
            sys.exit(done.stderr)
        return done.stdout

    def solve(self, question: Question, *flags: object) -> Result:
        asked = ("solve", question.file, "--objective", question.objective)
        if question.profile:
            flags += ("--profile", question.profile)
        result: Result = json.loads(self.run(*asked, "--verdict-only", "--json", "--threads", THREADS, *flags))
        if result["verdict"] == "reachable" or result.get("valid"):
            scored = ref.score(question.case, result["terms"])
            if not scored["valid"] or scored["reaches_objective"] != (result["verdict"] == "reachable"):
                sys.exit(f"{question}: the reference scorer rejects our plan: {scored['broken']}")
        return result

    def generate(self, folder: Path) -> None:
        for kind, courses, seed in itertools.product(("layered", "uniform"), (300, 500), (1, 2, 3)):
            shape = ("--generator", kind, "--courses", courses, "--knowledge", 200, "--objectives", 3, "--seed", seed)
            self.run("generate", "-o", folder / f"{kind}-{courses}-{seed}.yaml", *shape)


def listed_questions(table: Path) -> Iterator[Question]:
    for name, rows in itertools.groupby(csv.DictReader(table.read_text().splitlines()), lambda row: row["file"]):
        file = table.with_name(name)
        catalog = ref.load(str(file))
        for row in rows:
            objective, profile = row["objective"], row["profile"] or None
            yield Question(file, objective, ref.open_case(catalog, objective, profile), row, profile)


def questions(path: Path) -> Iterator[Question]:
    if (path / "answers.csv").exists():
        yield from listed_questions(path / "answers.csv")
        return
    for file in [path] if path.is_file() else sorted(path.rglob("*.yaml")):
        table = file.with_name("verdicts.csv")
        rows = list(csv.DictReader(table.read_text().splitlines())) if table.exists() else []
        catalog = ref.load(str(file))
        for objective in ref.by_id(catalog, "objectives"):
            known = next((row for row in rows if (row["file"], row["objective"]) == (file.name, objective)), {})
            yield Question(file, objective, ref.open_case(catalog, objective), known)


def verdicts(ours: Coursewright, folder: Path, peer_limit: float) -> bool:
    ratios: dict[str, list[float]] = {"reachable": [], "unreachable": []}
    every_ratio = []
    asked = decided = peer_decided = slower = wrong = 0
    for question in questions(folder):
        mine = ours.solve(question)
        peer = cpsat_peer.solve(question.case, time_limit=peer_limit, workers=THREADS)
        print(f"{question}: {mine['verdict']} {mine['seconds']:.4f} s, CP-SAT {peer['verdict']} {peer['seconds']} s")
        asked += 1
        decided += mine["verdict"] != "unknown"
        peer_decided += peer["verdict"] != "unknown"
        wrong += {mine["verdict"], peer["verdict"], question.known.get("verdict")} >= set(ratios)
        slower += 0.05 < peer["seconds"] < mine["seconds"]
        if mine["verdict"] != "unknown":
            every_ratio.append(peer["seconds"] / mine["seconds"])
        if len(question.case.courses) >= FULL_SIZE and peer["verdict"] in ratios:
            ratios[peer["verdict"]].append(peer["seconds"] / mine["seconds"])
    print(f"\nDecided: {decided} of {asked}; CP-SAT {peer_decided}. Contradictions: {wrong}.")
    for verdict, values in ratios.items():
        if values:
            mean = statistics.geometric_mean(values)
            print(f"CP-SAT's time over ours, {verdict}: {mean:.0f}x over {len(values)} objectives.")
    if every_ratio:
        mean = statistics.geometric_mean(every_ratio)
        print(f"On all that we decide, with CP-SAT's time cut off at its limit: {mean:.0f}x.")
    print(f"Slower than CP-SAT where it takes over 50 ms: {slower}.")
    return wrong == 0


def closest(ours: Coursewright, folder: Path) -> bool:
    compared = as_good = proven = known = equal = wrong = 0
    for question in questions(folder):
        mine = ours.solve(question, "--closest", "--time-limit", 1)
        if mine["verdict"] == "reachable" or not mine["valid"] and question.known.get("valid_plan_exists") != "yes":
            continue
        peer = cpsat_peer.solve(question.case, closest=True, time_limit=10, workers=THREADS)
        shortfall, theirs = mine["objective_shortfall"], peer.get("objective_shortfall", float("inf"))
        print(f"{question}: {shortfall:.6f} in {mine['seconds']:.3f} s, CP-SAT {theirs} in {peer['seconds']} s")
        is_as_good = shortfall <= theirs + 1e-6 and (mine["valid"] or "terms" not in peer)
        compared += 1
        as_good += is_as_good
        proven += mine["optimal"]
        wrong += mine["optimal"] and not is_as_good
        if least := question.known.get("least_shortfall"):
            known += 1
            equal += abs(shortfall - float(least)) <= 1e-6
    print(f"\nAs good as CP-SAT's: {as_good} of {compared}. Proven closest: {proven}, of which wrongly: {wrong}.")
    print(f"Equal to least_shortfall: {equal} of {known}.")
    return wrong == 0


def guarantee(ours: Coursewright, paths: list[Path], peer_limit: float) -> bool:
    to_verdict, to_levels = [], []
    items = proven = peer_proven = wrong = 0
    for question in (question for path in paths for question in questions(path)):
        asked = ("guarantee", question.file, "--objective", question.objective)
        mine = json.loads(ours.run(*asked, "--verdict-only", "--json", "--threads", THREADS))
        peer = cpsat_peer.guarantee(question.case, time_limit=peer_limit, workers=THREADS)
        times = f"{mine['seconds']:.4f} s, levels {mine['seconds_with_levels']:.4f} s"
        print(f"{question}: {mine['verdict']} {times}, CP-SAT {peer['verdict']} {peer['seconds']} s", flush=True)
        wrong += len({mine["verdict"], peer["verdict"]} - {"unknown"}) > 1
        if mine["terms"]:
            scored = ref.score(question.case, mine["terms"])
            wrong += not scored["valid"] or scored["reaches_objective"]
        for own, theirs in zip(mine["items"], peer["items"], strict=False):
            items += 1
            proven += own["proven"]
            peer_proven += theirs["proven"]
            if theirs["least"] is not None:
                wrong += theirs["least"] < own["floor"] or theirs["proven"] and own["least"] < theirs["least"]
        if mine["verdict"] != "unknown":
            to_verdict.append(peer["seconds"] / mine["seconds"])
            to_levels.append(peer["seconds"] / mine["seconds_with_levels"])
    print(f"\nLeast levels proven: {proven} of {items}; CP-SAT {peer_proven}. Contradictions: {wrong}.")
    for name, ratios in (("every least level", to_levels), ("our verdict alone", to_verdict)):
        if ratios:
            mean = statistics.geometric_mean(ratios)
            print(
                f"CP-SAT's time over ours to {name}: {mean:.0f}x over {len(ratios)}, and {min(ratios):.0f}x at least."
            )
    return wrong == 0


def scaling(ours: Coursewright, files: list[Path]) -> bool:
    for file in files:
        audit = ("audit", str(file), "--verdict-only", "--json", "--threads", str(THREADS))
        runs = [json.loads(ours.run(*audit))["results"] for _ in range(9)]
        medians = [statistics.median(result["seconds"] for result in same) for same in zip(*runs, strict=True)]
        # A child of this process would inherit its peak, so GNU time stands between.
        timed = subprocess.run(["time", "-f", "%M", ours.binary, *audit], capture_output=True, text=True, check=False)
        megabytes = int(timed.stderr.split()[-1]) / 1024
        print(
            f"{file.name}: {1000 * statistics.geometric_mean(medians):.2f} ms a verdict, {megabytes:.0f} MB at the peak"
        )
    return True


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("figure", choices=("verdicts", "closest", "guarantee", "scaling"))
    parser.add_argument("paths", type=Path, nargs="*")
    parser.add_argument("--binary", type=Path, default=Path(__file__).parents[2] / "target/release/coursewright")
    parser.add_argument("--peer-limit", type=float, default=30, help="CP-SAT's seconds for a verdict")
    arguments = parser.parse_args()
    ours = Coursewright(arguments.binary)
    if arguments.figure == "scaling":
        return scaling(ours, arguments.paths)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.paths[0] if arguments.paths else Path(scratch)
        if not arguments.paths:
            ours.generate(folder)
        if arguments.figure == "guarantee":
            return guarantee(ours, arguments.paths or [folder], arguments.peer_limit)
        return closest(ours, folder) if arguments.figure == "closest" else verdicts(ours, folder, arguments.peer_limit)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
