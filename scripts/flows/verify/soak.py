"""The soak test on the small fixed designs, for CLOCKS clocks in all (default 10^9).

The decoders get two thirds of them, and each design about the same number of symbols.
"""

import math
import re
from concurrent.futures import ThreadPoolExecutor

from flows.design import configurations
from flows.tools import BUILD, Settings, run
from flows.verify.rig import Variant, build_rig

SHARES = {"Decoder": 2 / 3, "Encoder": 1 / 3}


def flow(settings: Settings) -> None:
    designs = [design for design in configurations("small") if "FLEX" not in design]
    weights = [1 / design.number("LANES", 1) for design in designs]
    per_weight = settings.number("CLOCKS", 10**9, 1) / sum(weights)

    def soak(design: Settings, weight: float) -> dict[str, int]:
        rig = build_rig(design, variant=Variant(level="-O3"))
        clocks = {}
        for core, share in SHARES.items():
            environment = {
                "RSFEC_RIG": str(rig),
                "RSFEC_SEED": str(settings.number("SEED", 1)),
                "RSFEC_SOAK_CLOCKS": str(math.ceil(per_weight * weight * share)),
            }
            test = f"--gtest_filter=*Soak.*{core}*"
            log = run(BUILD / "bin" / "test_lockstep", test, environment=environment)
            clocks[core] = int(re.findall(r"soaked for (\d+) clocks", log)[0])
        print(f"ok     {design}", flush=True)
        return clocks

    with ThreadPoolExecutor(settings.jobs) as pool:
        results = list(pool.map(soak, designs, weights))
    totals = " and ".join(f"{sum(r[core] for r in results)} {core.lower()}" for core in SHARES)
    print(f"{totals} clocks on {len(designs)} designs, with no mismatch and no hang")
