"""Writes adequacy.json: seeded random power systems, each with the least unserved energy that a linear program finds.

Run it in this folder, with Debian's python3-scipy.
"""

import json

import numpy as np
from scipy.optimize import linprog

HOURS = 72


def least_unserved(system):
    """The variables are blocks of HOURS: unserved, curtailed, each plant, and each storage's output, pumping and level."""
    plants, storages = system["plants"], system["storages"]
    blocks = 2 + len(plants) + 3 * len(storages)
    identity = np.eye(HOURS)

    def row(parts):
        return np.hstack([parts.get(block, 0 * identity) for block in range(blocks)])

    balance = {0: identity, 1: -identity}
    bounds = [(0, None)] * (2 * HOURS)
    equalities, totals, budgets, limits = [], [], [], []
    for index, plant in enumerate(plants):
        balance[2 + index] = identity
        bounds += [(0, plant["capacity"])] * HOURS
        if plant["budget"] is not None:
            budgets.append(row({2 + index: identity}).sum(axis=0))
            limits.append(plant["budget"])

    for index, storage in enumerate(storages):
        output = 2 + len(plants) + 3 * index
        pumping, level = output + 1, output + 2
        balance[output], balance[pumping] = identity, -identity
        bounds += [(0, storage["capacity"])] * (2 * HOURS)
        change = identity - np.eye(HOURS, k=-1)
        equalities.append(row({output: identity, pumping: -storage["efficiency"] * identity, level: change}))
        totals.append(np.zeros(HOURS))
        if storage["energy"] is None:
            # Without a limit, the level is free, and only has to end where it began.
            bounds += [(None, None)] * (HOURS - 1) + [(0, None)]
        else:
            bounds += [(0, storage["energy"])] * HOURS

    equalities.append(row(balance))
    totals.append(np.array(system["residual"]))
    cost = np.r_[np.ones(HOURS), np.zeros((blocks - 1) * HOURS)]
    solved = linprog(cost, budgets or None, limits or None, np.vstack(equalities), np.concatenate(totals), bounds)
    assert solved.success
    return round(solved.fun, 7)


def least_energy(system, capacity, efficiency):
    """The smallest energy limit of one storage that serves all load and ends as full as it began."""
    residual = np.array(system["residual"])
    firm = sum(plant["capacity"] for plant in system["plants"])
    identity, nothing, ones = np.eye(HOURS), np.zeros((HOURS, HOURS)), np.ones((HOURS, 1))
    change = identity - np.roll(identity, 1, axis=0)
    levels = np.hstack([identity, -efficiency * identity, change, 0 * ones])
    served = np.hstack([-identity, identity, nothing, 0 * ones])
    within = np.hstack([nothing, nothing, identity, -ones])
    bounds = [(0, capacity)] * (2 * HOURS) + [(0, None)] * (HOURS + 1)
    cost = np.r_[np.zeros(3 * HOURS), 1]
    upper = np.r_[firm - residual, np.zeros(HOURS)]
    solved = linprog(cost, np.vstack([served, within]), upper, levels, np.zeros(HOURS), bounds)
    return round(solved.fun, 7) if solved.success else None


def draw(random, reservoirs, traders, budgets):
    hours = np.arange(HOURS)
    weather = np.convolve(random.normal(size=HOURS + 7), np.ones(8), "valid")
    residual = 15 + 35 * np.sin(2 * np.pi * (hours / 24 + random.random())) + 13 * weather

    def plant(has_budget):
        capacity = int(random.integers(10, 40))
        budget = int(capacity * HOURS * random.uniform(0.03, 0.4)) if has_budget else None
        return {"capacity": capacity, "budget": budget}

    def storage(has_limit):
        capacity = int(random.integers(5, 50))
        energy = int(capacity * random.uniform(0.5, 12)) if has_limit else None
        return {"capacity": capacity, "energy": energy, "efficiency": round(random.uniform(0.4, 1), 2)}

    return {
        "residual": [int(value) for value in residual],
        "plants": [plant(False) for _ in range(1 if budgets else 2)] + [plant(True) for _ in range(budgets)],
        "storages": [storage(True) for _ in range(reservoirs)] + [storage(False) for _ in range(traders)],
    }


KINDS = {
    "one reservoir": (1, 0, 0),
    "one yearly storage": (0, 1, 0),
    "one budget": (0, 0, 1),
    "two budgets": (0, 0, 2),
    "three reservoirs": (3, 0, 0),
    "a reservoir and a budget": (1, 0, 1),
    "one of each": (1, 1, 1),
}

lines = []
for seed, (kind, counts) in enumerate(KINDS.items()):
    generator = np.random.default_rng(seed)
    for _ in range(30):
        drawn = {"kind": kind, **draw(generator, *counts)}
        drawn["unserved"] = least_unserved(drawn)
        if kind == "one reservoir":
            drawn["energyAt150Megawatts"] = least_energy(drawn, 150, drawn["storages"][0]["efficiency"])
        lines.append(json.dumps(drawn, separators=(",", ":")))

with open("adequacy.json", "w", encoding="utf-8") as file:
    file.write("[\n" + ",\n".join(lines) + "\n]\n")
