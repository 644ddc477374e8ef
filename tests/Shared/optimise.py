"""Optimises folders with PyPSA and HiGHS, as they stand.

Each gets a subfolder "solved" with PyPSA's own export, and a file "report.json".
"""

import json
import logging
import sys
import time
from pathlib import Path

import pypsa

pypsa.options.general.allow_network_requests = False


class Warnings(logging.Handler):
    def __init__(self):
        super().__init__(logging.WARNING)
        self.messages = []

    def emit(self, record):
        self.messages.append(record.getMessage())


for folder in map(Path, sys.argv[1:]):
    warnings = Warnings()
    logging.getLogger("pypsa").addHandler(warnings)

    network = pypsa.Network(folder)
    installed = network.statistics.installed_capacity().groupby("carrier").sum()
    started = time.perf_counter()
    _, condition = network.optimize(solver_name="highs", solver_options={"output_flag": False, "threads": 1})
    report = {
        "condition": condition,
        "seconds": time.perf_counter() - started,
        "objective": network.objective,
        "warnings": warnings.messages,
        "buses": list(network.buses.index),
        "installed": installed.to_dict(),
    }

    (folder / "report.json").write_text(json.dumps(report))
    network.export_to_csv_folder(folder / "solved")
