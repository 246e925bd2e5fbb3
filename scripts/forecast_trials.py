"""How often the forecast's interval holds the true date, on seeded synthetic foulings. docs/batch.md has its table.

The arguments are the number of runs, 200, and the days in each, 180.
"""

import sys

import numpy as np

from xlheat.tables import forecast

NOISE = 0.05
"""Its standard deviation, as a share of the limit, which is 1."""
COURSES = {
    "straight": (lambda t: t / 300, 300.0),
    "asymptotic, to 1.3 of the limit": (lambda t: 1.3 * -np.expm1(-t / 200), 200 * np.log(1.3 / 0.3)),
    "asymptotic, to 0.8 of the limit": (lambda t: 0.8 * -np.expm1(-t / 80), np.inf),
    "speeding up, as t^1.5": (lambda t: (t / 300) ** 1.5, 300.0),
    "no trend": (lambda t: 0.4 + 0 * t, np.inf),
}
"""Each fouling against the day, and the day when it reaches the limit."""


def noise(random, days, correlation):
    """With that correlation from one day to the next."""
    values = random.normal(0, NOISE, days)
    for day in range(1, days):
        values[day] = correlation * values[day - 1] + np.sqrt(1 - correlation**2) * values[day]
    return values


def trial(course, correlation, count, days=180):
    """The shares of runs with a trend and with a false cleaning; of the first, where the date is inside and before."""
    random, times, (fouling, date) = np.random.default_rng(1), np.arange(float(days)), COURSES[course]
    trends, held, sooner, cleaned = 0, 0, 0, 0
    for _ in range(count):
        values = fouling(times) + noise(random, days, correlation)
        cleaned += bool(forecast.cleanings(values, 0))
        if (trend := forecast.fit(times, values)).rises(0):
            early, _likely, late = trend.reaches(1)
            trends, held, sooner = trends + 1, held + (early <= date <= late), sooner + (date < early)
    return {
        "trend": trends / count,
        "cleaning": cleaned / count,
        "inside": held / max(trends, 1),
        "before": sooner / max(trends, 1),
    }


if __name__ == "__main__":
    for course in COURSES:
        for correlation in (0, 0.7, 0.9):
            shares = trial(course, correlation, *map(int, sys.argv[1:] or [200]))
            print(f"{course}, correlation {correlation}:", *(f"{name} {share:.1%}" for name, share in shares.items()))
