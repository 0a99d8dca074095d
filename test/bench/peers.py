"""Times numpy and scikit-rf on one workload, given as JSON on standard input, and prints their answers."""
import contextlib
import json
import statistics
import sys
import time

import numpy as np

C0 = 299792458.0
MU0 = 1.25663706212e-6
ETA0 = MU0 * C0


def dielectric(board, f):
    """Djordjevic and Svensson."""
    relaxation = lambda at: np.log((1e12 + 1j * at) / (1e3 + 1j * at))
    stated = relaxation(board["frequency"])
    slope = -board["lossTangent"] * board["permittivity"] / stated.imag
    value = board["permittivity"] + slope * (relaxation(f) - stated.real)
    return value.real, -value.imag / value.real


def air_impedance(u):
    shape = 6 + (2 * np.pi - 6) * np.exp(-((30.666 / u) ** 0.7528))
    return ETA0 / (2 * np.pi) * np.log(shape / u + np.sqrt(1 + 4 / (u * u)))


def microstrip(board, f):
    """A function from a width to Z and gamma. What does not depend on the width is computed once."""
    h, t, rho = board["height"], board["thickness"] / board["height"], board["resistivity"]
    er, tand = dielectric(board, f)
    fn = f * h * 1e-6
    share = (1 + 1 / np.cosh(np.sqrt(er - 1))) / 2
    b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053
    p1_slope = 0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20
    p2 = 0.33622 * (1 - np.exp(-0.03442 * er))
    p34 = 0.0363 * (1 - np.exp(-((fn / 38.7) ** 4.97))) * (1 + 2.751 * (1 - np.exp(-((er / 15.916) ** 8))))
    r1 = 0.3144 * np.exp(-0.03891 * er**1.4)
    r4 = 0.016 + (0.0514 * er) ** 4.524
    r5 = (fn / 28.843) ** 12
    r8_rate = 0.004625 * 4.766 * er**1.674 * (fn / 18.365) ** 2.745
    r9 = 5.086 * r4 * r5 / (0.3838 + 0.386 * r4) * (er - 1) ** 6 / ((1 + 1.2992 * r5) * (1 + 10 * (er - 1) ** 6))
    r11 = 0.0503 * er * er * (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6)
    r15 = 0.707 * (0.00044 * er**2.136 + 0.0184) * (fn / 12.3) ** 1.097
    r17_fade = 1.1241 * np.exp(-0.026 * fn**1.15656 - r15)
    depth = np.sqrt(rho / (np.pi * f * MU0))
    surface = rho / depth * (1 + 2 / np.pi * np.arctan(1.4 * (board["roughness"] / depth) ** 2))

    def constants(width):
        plain = width / h
        widening = t / np.pi * np.log(1 + 4 * np.e * np.tanh(np.sqrt(6.517 * plain)) ** 2 / t)
        u = plain + widening * share
        u2 = u * u
        a = 1 + np.log((u2 * u2 + u2 / 2704) / (u2 * u2 + 0.432)) / 49 + np.log(1 + u2 * u / 18.1**3) / 18.7
        thin = (er + 1) / 2 + (er - 1) / 2 * (1 + 10 / u) ** (-a * b)
        in_air = air_impedance(u)
        static = thin * (air_impedance(plain + widening) / in_air) ** 2
        p1 = 0.27488 + p1_slope * u - 0.065683 * np.exp(-8.7513 * u)
        p = p1 * p2 * ((0.1844 + p34 * np.exp(-4.6 * u)) * fn) ** 1.5763
        effective = (static + er * p) / (1 + p)
        u6 = u2 * u2 * u2
        r7 = 1.206 - r1 * (1 - np.exp(-0.2671 * u6 * u))
        r8 = 1 + 1.275 * (1 - np.exp(-r8_rate * np.exp(-3.228 * u**0.641)))
        r14 = (0.9408 - r9 * np.exp(-22.2 * u**1.92)) * static**r8 - 0.9603
        r17 = r7 * (1 - r17_fade / ((1 + 0.00245 * u2) * (1 + r11 * (1 - np.exp(-u6 / 15**6)))))
        z = in_air / np.sqrt(thin) * ((0.9408 * effective**r8 - 0.9603) / r14) ** r17
        beta = 2 * np.pi / C0 * f * np.sqrt(effective)
        skew = tand * er * (effective - 1) / ((er - 1) * effective) / 2
        conductor = surface / (z * width) * np.exp(-1.2 * (z / ETA0) ** 0.7)
        return z * (1 + 1j * skew), conductor + beta * (skew + 1j)

    return constants


def with_numpy(job):
    f = np.linspace(job["start"], job["stop"], job["points"])
    constants = job.get("substrate") and microstrip(job["substrate"], f)
    a, b, c, d = 1, 0, 0, 1
    for part in job["parts"]:
        if constants:
            z, gamma = constants(part["width"])
            grown = np.exp(gamma * part["length"])
            shrunk = 1 / grown
            cosh, sinh = (grown + shrunk) / 2, (grown - shrunk) / 2
        else:
            z, angle = part["impedance"], 2 * np.pi * part["delay"] * f
            cosh, sinh = np.cos(angle), 1j * np.sin(angle)
        if part["isStub"]:
            y = sinh / (cosh * z)
            a, c = a + b * y, c + d * y
        else:
            series, shunt = sinh * z, sinh * (1 / z)
            a, b, c, d = a * cosh + b * shunt, a * series + b * cosh, c * cosh + d * shunt, c * series + d * cosh
    b, c = b / 50, c * 50
    inverse = 1 / (a + b + c + d)
    return (a + b - c - d) * inverse, 2 * inverse, (d + b - c - a) * inverse


def load_scikit_rf():
    # Debian's release still uses these aliases, which its numpy has dropped.
    np.complex, np.float, np.int = complex, float, int
    try:
        with contextlib.redirect_stdout(sys.stderr):
            import skrf
        return skrf
    except ImportError:
        return None


def with_scikit_rf(skrf, job):
    """Its own microstrip model differs between releases, so it only joins lines that have the constants above."""
    band = skrf.Frequency(job["start"], job["stop"], job["points"], "hz")
    constants = job.get("substrate") and microstrip(job["substrate"], band.f)
    whole = None
    for part in job["parts"]:
        z, gamma = constants(part["width"]) if constants else (part["impedance"], 2j * np.pi * band.f)
        angle = gamma * part.get("length", part.get("delay"))
        ones = np.ones_like(angle)
        if part["isStub"]:
            chain = [[ones, 0 * ones], [np.tanh(angle) / z, ones]]
        else:
            chain = [[np.cosh(angle), z * np.sinh(angle)], [np.sinh(angle) / z, np.cosh(angle)]]
        (a, b), (c, d) = chain
        s = np.array([[a + b / 50 - c * 50 - d, 2 * ones], [2 * ones, d + b / 50 - c * 50 - a]]) / (a + b / 50 + c * 50 + d)
        network = skrf.Network(frequency=band, s=s.transpose(2, 0, 1), z0=50)
        whole = network if whole is None else whole**network
    return whole.s[:, 0, 0], whole.s[:, 1, 0], whole.s[:, 1, 1]


def measure(solve):
    """The median of at least three runs after a first, over about a second."""
    answer, times = solve(), []
    while len(times) < 3 or sum(times) < 1:
        start = time.perf_counter()
        solve()
        times.append(time.perf_counter() - start)
    traces = {name: np.c_[values.real, values.imag].tolist() for name, values in zip(["s11", "s21", "s22"], answer)}
    return {"milliseconds": 1e3 * statistics.median(times), **traces}


def main():
    job = json.load(sys.stdin)
    results = {"numpy": {"version": np.__version__, **measure(lambda: with_numpy(job))}}
    skrf = load_scikit_rf()
    if skrf:
        results["scikit-rf"] = {"version": skrf.__version__, **measure(lambda: with_scikit_rf(skrf, job))}
    json.dump(results, sys.stdout)


main()
