"""Random catalogs of 5 to 40 courses that mix every key of the file format."""

import random
from typing import Any

Entry = dict[str, Any]
SEASONS = ["autumn", "spring", "summer"]
TAGS = ["core", "lab", "project"]


class Draw:
    """One catalog, with the objective `goal`, the profile `student` and the plan `drawn`."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.terms = self.random.randint(3, 8)
        self.seasons = SEASONS[: self.random.randint(1, 3)]
        count = self.random.randint(5, 40)
        self.ids = [f"{self.random.choice('AB')}{100 + 10 * position}" for position in range(count)]
        self.aliases = {course: f"X{course[1:]}" for course in self.ids if self.chance(0.15)}
        self.items = [f"k{item}" for item in range(self.random.randint(1, 6))]

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def optional(self, **choices: tuple[float, Any]) -> Entry:
        """Each key with its value, by its own chance."""
        return {key.rstrip("_"): value for key, (share, value) in choices.items() if self.chance(share)}

    def name(self, course: str) -> str:
        return self.aliases.get(course, course) if self.chance(0.5) else course

    def some_courses(self, most: int) -> list[str]:
        chosen = self.random.sample(self.ids, self.random.randint(1, min(most, len(self.ids))))
        return [self.name(course) for course in chosen]

    def levels(self, most_items: int, low: int, high: int) -> dict[str, float]:
        items = self.random.sample(self.items, self.random.randint(1, min(most_items, len(self.items))))
        return {item: self.random.randint(low, high) / 100 for item in items}

    def decay(self) -> Entry:
        models: list[Entry] = [
            {"model": "none"},
            {"model": "half_life", "terms": self.random.randint(2, 8)},
            {"model": "table", "losses": [0.03, 0.1]},
            {"model": "accelerating", "stability": self.random.randint(2, 4)},
        ]
        return self.random.choice(models) | self.optional(floor=(0.3, 0.2))

    def selection(self) -> Entry:
        low = self.random.randrange(100, 100 + 6 * len(self.ids), 10)
        selections: list[Entry] = [
            {"courses": self.some_courses(8)},
            {"courses": self.some_courses(8)},
            {"tagged": [self.random.choice(TAGS)]},
            {"matching": [self.random.choice(["A*", "B*", "?1*", "X*"])]},
            {"matching": ["*"], "numbers": {"min": low, "max": low + 120}},
        ]
        return self.random.choice(selections) | self.optional(except_=(0.15, self.some_courses(2)))

    def amount(self, bound: str, most: int) -> Entry:
        courses = self.random.randint(1, most)
        return {f"{bound}_courses": courses} if self.chance(0.5) else {f"{bound}_credits": 3 * courses + 1}

    def group(self, depth: int) -> Entry:
        shared = self.optional(shared=(0.15, True))
        if depth and self.chance(0.3):
            parts = [self.group(depth - 1) for _ in range(self.random.randint(2, 3))]
            return {"groups": parts} | self.optional(min_groups=(0.8, self.random.randint(1, 2))) | shared
        inner = self.selection() | (self.amount("max", 2) if self.chance(0.7) else {"min_courses": 1})
        return self.selection() | self.amount("min", 2) | self.optional(within=(0.25, [inner])) | shared

    def demands(self) -> Entry:
        return self.optional(
            required=(0.4, self.some_courses(2)),
            groups=(0.6, [self.group(2) for _ in range(self.random.randint(1, 3))]),
            limits=(0.25, [self.selection() | self.amount("max", 5)]),
        )

    def expression(self, position: int) -> str:
        # Most requisites point back, as in a real catalog.
        others = self.ids[:position] if position and self.chance(0.9) else self.ids
        a, b, c = (self.name(self.random.choice(others)) for _ in range(3))
        return self.random.choice([a, a, f"{a} or {b}", f"{a} and ({b} or {c})", f"{a} or {b} and {c}"])

    def course(self, position: int) -> Entry:
        own = self.ids[position]
        course: Entry = {"id": own, "credits": self.random.choice([0, 1.5, 3, 3, 3, 4, 5, 6])}
        standing = {"min_credits": self.random.randint(1, 5 * self.terms)} if self.chance(0.6) else self.group(1)
        course |= self.optional(
            tags=(0.6, self.random.sample(TAGS, self.random.randint(1, 2))),
            offered=(0.5, [self.random.choice(self.seasons), self.random.randint(1, self.terms)]),
            years=(0.1, self.random.choice(["odd", "even"])),
            only_for=(0.06, self.random.choice([["goal"], ["other"]])),
            lasts=(0.15, self.random.randint(2, 3)),
            repeat=(0.15, self.random.randint(2, 4)),
            placeholder=(0.1, True),
            teaches=(0.6, self.levels(2, 10, 60)),
            refreshes=(0.15, [self.random.choice(self.items)]),
            requires=(0.2, self.levels(1, 5, 40)),
            after=(0.2, self.expression(position)),
            with_or_after=(0.07, self.expression(position)),
            with_=(0.05, self.expression(position)),
            excludes=(0.08, [self.name(self.random.choice([other for other in self.ids if other != own]))]),
            passed=(0.15, [standing]),
        )
        if own in self.aliases:
            course["aliases"] = [self.aliases[own]]
        if "teaches" in course and self.chance(0.35):
            course["up_to"] = {item: self.random.randint(2, 8) / 10 for item in course["teaches"]}
        return course

    def loads(self, share: float) -> Entry:
        return self.optional(
            courses_per_term=(share, {"max": self.random.randint(2, 5)} | self.optional(min=(0.3, 1))),
            credits_per_term=(share, {"max": self.random.randint(7, 18)} | self.optional(min=(0.3, 3))),
        )

    def profile(self) -> Entry:
        return (
            {"id": "student"}
            | self.loads(0.15)
            | self.optional(
                terms=(0.25, self.random.randint(self.terms, 10)),
                enters=(0.3, self.random.randint(2, 4)),
                terms_done=(0.25, self.random.randint(1, 2)),
                completed=(0.3, self.some_courses(4)),
                extra_credits=(0.3, self.random.randint(1, 9)),
                mastery=(0.3, self.levels(3, 10, 80)),
                idle=(0.2, {self.items[0]: 2}),
                decay=(0.15, self.decay()),
            )
        )

    def catalog(self) -> Entry:
        program = {"terms": self.terms, "seasons": self.seasons} | self.loads(0.6) | self.demands()
        program |= self.optional(
            total_credits=(0.5, self.random.randint(5, min(9 * self.terms, 2 * len(self.ids)))),
            term_rules=(0.15, {self.terms: {"courses_per_term": {"max": 1}}}),
            count_once=(0.4, True),
        )
        objective = {"id": "goal", "requires": self.levels(3, 10, 70)} | self.demands()
        objective |= self.optional(count_once=(0.7, self.random.choice([True, "with_program"])))
        drawn = [self.some_courses(3) if self.chance(0.8) else [] for _ in range(self.terms)]
        return {
            "format": 2,
            "program": program,
            "decay": self.decay(),
            "knowledge": [{"id": item} | self.optional(decay=(0.2, self.decay())) for item in self.items],
            "courses": [self.course(position) for position in range(len(self.ids))],
            "objectives": [objective, {"id": "other"}],
            "profiles": [self.profile()],
            "plans": [{"id": "drawn", "objective": "goal", "profile": "student", "terms": drawn}],
        }
