"""One year of the Nairobi case in pvpumpingsystem 0.9. `speed.py` runs it in its own environment.

Arguments: the reference data folder. Prints the seconds that the year took, and its m³.
"""

import json
import sys
import time
import warnings

warnings.simplefilter("ignore")

from pvpumpingsystem import (  # noqa: E402
    consumption,
    mppt,
    pipenetwork,
    pump,
    pvgeneration,
    pvpumpsystem,
    reservoir,
)

data = sys.argv[1]
system = pvpumpsystem.PVPumpSystem(
    pvgeneration.PVGeneration(
        f"{data}/weather/nairobi.epw",
        "Canadian Solar CS5C 80M",
        surface_tilt=10,
        surface_azimuth=0,
        albedo=0.2,
        modules_per_string=4,
        strings_in_parallel=2,
    ),
    pump.Pump(f"{data}/pumps/SCB_10_150_120_BL.txt"),
    mppt=mppt.MPPT(efficiency=0.96),
    pipes=pipenetwork.PipeNetwork(h_stat=20, l_tot=100, diam=0.05, material="plastic"),
    reservoir=reservoir.Reservoir(size=10_000),
    consumption=consumption.Consumption(constant_flow=12),
)
start = time.perf_counter()
system.run_model(friction=True)
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "m3": float(system.flow.Qlpm.sum()) * 60 / 1000}))
