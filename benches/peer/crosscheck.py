#!/usr/bin/env python3
"""Holds Coursewright to the reference scorer and to CP-SAT, on random catalogs that mix every key.

    crosscheck.py [--guarantee] [--count N] [--first SEED] [--binary PATH] [--keep FOLDER]

For each catalog, `score` must agree with reference.py on a random plan and on CP-SAT's own, and `auto` and `exact`
must give CP-SAT's verdict, with a plan that the reference accepts. With --guarantee, both must instead give CP-SAT's
guarantee and least levels, with a counterexample that the reference accepts. Exits with 1 if anything differs.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import yaml

import cpsat_peer
import reference as ref
from random_catalog import Draw


def run(binary: Path, *arguments: object) -> dict[str, Any]:
    done = subprocess.run([binary, *map(str, arguments), "--json"], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        raise RuntimeError(done.stderr.strip())
    result: dict[str, Any] = json.loads(done.stdout)
    return result


def scores_differ(ours: dict[str, Any], theirs: dict[str, Any]) -> bool:
    if any(ours[key] != theirs[key] for key in ("valid", "reaches_objective", "broken", "final_mastery")):
        return True
    return any(abs(ours["metrics"][name] - value) > 1e-9 for name, value in theirs["metrics"].items())


def check(binary: Path, seed: int, file: Path) -> tuple[str, list[str]]:
    """CP-SAT's verdict, and what differs."""
    catalog = Draw(seed).catalog()
    case = ref.open_case(catalog, "goal", "student")
    peer = cpsat_peer.solve(case, time_limit=30, workers=1)
    if "terms" in peer:
        catalog["plans"].append({"id": "peer", "objective": "goal", "profile": "student", "terms": peer["terms"]})
    file.write_text(yaml.safe_dump(catalog, default_flow_style=None, sort_keys=False))
    faults = []
    for plan in catalog["plans"]:
        if scores_differ(run(binary, "score", file, "--plan", plan["id"]), ref.score(case, plan["terms"])):
            faults.append(f"the scores of the plan `{plan['id']}` differ")
    question = ("solve", file, "--objective", "goal", "--profile", "student", "--verdict-only")
    for method in ("auto", "exact"):
        ours = run(binary, *question, "--method", method)
        if ours["verdict"] != peer["verdict"] and peer["verdict"] != "unknown":
            faults.append(f"{method} says {ours['verdict']}, and CP-SAT {peer['verdict']}")
        if ours["verdict"] == "reachable":
            scored = ref.score(case, ours["terms"])
            if not (scored["valid"] and scored["reaches_objective"]):
                faults.append(f"the reference rejects the plan of {method}: {scored['broken']}")
    return peer["verdict"], faults


def check_guarantee(binary: Path, seed: int, file: Path) -> tuple[str, list[str]]:
    """CP-SAT's guarantee, and what differs."""
    catalog = Draw(seed).catalog()
    require_some_teaching(catalog, random.Random(seed))
    case = ref.open_case(catalog, "goal", "student")
    peer = cpsat_peer.guarantee(case, time_limit=30, workers=1)
    file.write_text(yaml.safe_dump(catalog, default_flow_style=None, sort_keys=False))
    least = {item["id"]: ref.level(item["least"]) for item in peer["items"] if item["proven"]}
    faults = []
    question = ("guarantee", file, "--objective", "goal", "--profile", "student", "--verdict-only")
    for method in ("auto", "exact"):
        ours = run(binary, *question, "--method", method)
        if ours["verdict"] != peer["verdict"] and peer["verdict"] != "unknown":
            faults.append(f"{method} says {ours['verdict']}, and CP-SAT {peer['verdict']}")
        for item in ours["items"]:
            if item["id"] in least and not (item["proven"] and ref.level(item["least"]) == least[item["id"]]):
                faults.append(f"{method} has {item}, and CP-SAT {least[item['id']]} ten-thousandths")
        if ours["verdict"] == "not_guaranteed":
            scored = ref.score(case, ours["terms"])
            if not scored["valid"] or scored["reaches_objective"]:
                faults.append(f"the reference rejects the counterexample of {method}: {scored['broken']}")
    return peer["verdict"], faults


def require_some_teaching(catalog: dict[str, Any], draw: random.Random) -> None:
    """Requires a part of a plan that reaches the objective. Otherwise most least levels would be 0."""
    found = cpsat_peer.solve(ref.open_case(catalog, "goal", "student"), time_limit=30, workers=1)
    taken = sorted({course for term in found.get("terms", []) for course in term})
    objective = catalog["objectives"][0]
    added = draw.sample(taken, draw.randint(0, len(taken)))
    objective["required"] = list(dict.fromkeys([*objective.get("required", []), *added]))


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--guarantee", action="store_true", help="check guarantees and least levels")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--binary", type=Path, default=Path(__file__).parents[2] / "target/release/coursewright")
    parser.add_argument("--keep", type=Path, help="a folder for the catalogs on which something differs")
    arguments = parser.parse_args()
    compare = check_guarantee if arguments.guarantee else check
    verdicts: Counter[str] = Counter()
    differing = 0
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "catalog.yaml"
        for seed in range(arguments.first, arguments.first + arguments.count):
            try:
                verdict, faults = compare(arguments.binary, seed, file)
            except RuntimeError as error:
                verdict, faults = "refused", [str(error)]
            verdicts[verdict] += 1
            if faults:
                differing += 1
                print(f"Seed {seed}: {'; '.join(faults)}", flush=True)
            if faults and arguments.keep:
                (arguments.keep / f"{seed}.yaml").write_text(file.read_text())
    print(f"{arguments.count} catalogs ({dict(verdicts)}): something differs on {differing}.")
    return differing == 0


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
