"""Pipes and operating points against EPANET, and pump curves against their makers' tables."""

from __future__ import annotations

import tempfile
import warnings
from pathlib import Path

import numpy as np

from validation.check import Check
from waterlift.defaults import Book
from waterlift.files.modules import read_module
from waterlift.files.pumps import read_pump
from waterlift.hydraulics.generic_pump import generic_pump
from waterlift.hydraulics.operating import operating_curve
from waterlift.hydraulics.pipes import Pipe
from waterlift.hydraulics.pump import flow_at
from waterlift.hydraulics.system import System
from waterlift.hydraulics.table_pump import TablePump, table_pump
from waterlift.technologies.photovoltaic import direct_power

EPANET_VISCOSITY = 1.1e-5 * 0.3048**2  # m²/s, its water at 20 °C
EXAMPLE = Path(__file__).parents[1] / "src/waterlift/examples/pump.csv"


def _system(static_level: float, lift: float, *pipes: Pipe) -> System:
    return System(static_level, lift, pipes=pipes, viscosity=EPANET_VISCOSITY)


# Each system, and the flow (m³/s) that it is built for.
SYSTEMS = {
    "village": (_system(15, 5, Pipe(100, 0.05, 1.5e-6)), 1e-3),
    "long main": (_system(30, 10, Pipe(40, 0.04, 1.5e-4, 3), Pipe(2500, 0.055, 1.5e-6, 8)), 1.5e-3),
    "camp": (_system(120, 20, Pipe(140, 0.1, 4.6e-5, 4), Pipe(900, 0.141, 1.5e-6, 6)), 1 / 60),
    "laminar": (_system(8, 2, Pipe(300, 0.016, 1.5e-6, 2)), 1.5e-5),
}
# EPANET approximates Colebrook's equation by Swamee and Jain's, which is furthest from it here.
ROUGH = _system(13, 3, Pipe(16, 0.02, 2.6e-4, 1.56)), 15 / 8 / 3600


def epanet(system: System, flow: float, pump=None) -> tuple[float, float]:
    """EPANET's flow and friction: with the pump between two reservoirs, or else at `flow`."""
    import wntr

    network = wntr.network.WaterNetworkModel()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a reminder that roughness changes its meaning
        network.options.hydraulic.headloss = "D-W"
    network.options.hydraulic.inpfile_units = "LPM"
    network.options.hydraulic.accuracy = 1e-5
    last = len(system.pipes)
    network.add_reservoir("well" if pump else "n0", base_head=-system.static_level)
    for node in range(0 if pump else 1, last):
        network.add_junction(f"n{node}", elevation=-1000)
    if pump:
        flows = np.linspace(0, 0.98 * pump.max_flow, 60)
        network.add_curve("top", "HEAD", list(zip(flows, pump.top_head(flows), strict=True)))
        network.add_pump("pump", "well", "n0", "HEAD", "top")
        network.add_reservoir(f"n{last}", base_head=system.lift)
    else:
        network.add_junction(f"n{last}", base_demand=flow, elevation=-1000)
    for n, pipe in enumerate(system.pipes):
        sizes = pipe.length, pipe.bore, pipe.roughness, pipe.fittings
        network.add_pipe(f"p{n}", f"n{n}", f"n{n + 1}", *sizes)
    with tempfile.TemporaryDirectory() as folder:
        result = wntr.sim.EpanetSimulator(network).run_sim(str(Path(folder) / "system"))
    heads = result.node["head"].iloc[0]
    return float(result.link["flowrate"].iloc[0]["p0"]), float(heads["n0"] - heads[f"n{last}"])


def friction_error(system: System, flow: float) -> float:
    """Our head lost against EPANET's, %."""
    return 100 * (system.friction(flow) / epanet(system, flow)[1] - 1)


def operating_error(system: System, flow: float, pump=None) -> float:
    """Our full-speed flow against EPANET's, %. The generic pump is a fifth too strong."""
    pump = pump or generic_pump(flow, 1.2 * system.head(flow), Book())
    return 100 * (operating_curve(pump, system).max_flow / epanet(system, flow, pump)[0] - 1)


def left_out(pumps: list[TablePump]) -> tuple[np.ndarray, np.ndarray]:
    """The makers' flows on each inner curve, and those predicted from the other curves."""
    given, predicted = [], []
    for pump in pumps:
        for curve in pump.curves[1:-1] if pump.kind == "centrifugal" else ():
            others = table_pump("", tuple(c for c in pump.curves if c is not curve), Book())
            given += curve.flow.tolist()
            predicted += map(flow_at, [others] * curve.flow.size, curve.power, curve.head)
    return np.array(given), np.array(predicted)


def direct_by_pvlib(curve, name, series, parallel, irradiance, temperature):
    """The motor's power and the array's best (W), by pvlib's own database and I–V solution."""
    from pvlib import pvsystem
    from scipy.optimize import brentq

    row = pvsystem.retrieve_sam("CECMod")[name]
    keys = "alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"
    drawn, best = [], []
    for hour in zip(irradiance, temperature, strict=True):
        diode = pvsystem.calcparams_cec(*hour, *row[list(keys)])

        def spare(volts, diode=diode):
            motor = np.interp(volts, curve.voltage, curve.power)
            return parallel * pvsystem.i_from_v(volts / series, *diode) * volts - motor

        low, high = curve.voltage[[0, -1]]
        if spare(low) < 0 or spare(high) > 0:
            drawn.append(0.0 if spare(low) < 0 else curve.max_power)
        else:
            drawn.append(np.interp(brentq(spare, low, high), curve.voltage, curve.power))
        best.append(series * parallel * pvsystem.singlediode(*diode)["p_mp"])
    return np.array(drawn), np.array(best)


def _direct_check() -> Check:
    curve = operating_curve(read_pump(EXAMPLE), SYSTEMS["village"][0])
    name, sun = "Canadian_Solar_Inc__CS5C_80M", np.linspace(50, 1100, 22)
    hours = sun, 20 + 0.03 * sun
    theirs, _ = direct_by_pvlib(curve, name, 6, 2, *hours)
    ours = direct_power(curve, read_module(name), 6, 2, *hours, 0.0)
    return Check(
        "Direct coupling: the motor's power",
        "pvlib's I–V curve, solved by Brent's method",
        100 * float(np.abs(ours - theirs).max() / theirs.max()),
        0.1,
        detail="largest difference over the largest power, from 50 to 1,100 W/m²",
    )


def checks(reference: Path) -> list[Check]:
    table = read_pump(reference / "pumps/SCB_10_150_120_BL.txt")
    flows = [operating_error(*case) for case in (*SYSTEMS.values(), ROUGH)]
    flows += [operating_error(*SYSTEMS[name], table) for name in ("village", "long main")]
    pumps = [read_pump(file) for file in sorted((reference / "pumps").iterdir())]
    given, predicted = left_out(pumps)
    error, flowing = np.abs(predicted - given), given > 0
    return [
        Check(
            "Pipe friction",
            "EPANET 2.2, through wntr",
            max((friction_error(*case) for case in SYSTEMS.values()), key=abs),
            1.0,
            detail=f"the worst of {len(SYSTEMS)} systems, laminar to 60 m³/h; in Bilate's rough "
            f"20 mm pipe it is {friction_error(*ROUGH):+.1f} %, as EPANET approximates Colebrook",
        ),
        Check(
            "Flow at the operating point",
            "EPANET 2.2, through wntr",
            max(flows, key=abs),
            1.0,
            detail=f"the worst of {len(flows)} pumps and systems",
        ),
        Check(
            "A pump curve left out of its table",
            "Makers' tables",
            100 * float(error.sum() / given.sum()),
            1.0,
            detail=f"mean absolute error over mean flow, {given.size:,} points on the inner "
            f"curves of the centrifugal tables; {100 * error[flowing].sum() / given.sum():.2f} % "
            "without the points of no flow",
        ),
        _direct_check(),
    ]
