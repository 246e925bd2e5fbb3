"""Measured points of condensation in a tube, against each of our methods.

Dobson and Chato, J. Heat Transfer 120 (1998) 193–213: R134a at 35 °C in a horizontal tube of 7.04 mm. The points were
read off the plots of the FluidDissipation library, to about 60 W/(m²·K); the paper was not seen.
"""

import warnings

import numpy as np

import xlheat

BORE, SATURATION = 0.00704, 35.0
WALL_DIFFERENCE = 3.0
"""Assumed, as the plots don't give it. From 2 to 5 K, Cavallini's α at the least flux falls by an eighth."""
POINTS = {
    75: {0.23: 1830, 0.52: 2420, 0.66: 2580, 0.7: 2690, 0.79: 2850},
    300: {0.22: 2370, 0.34: 2740, 0.465: 3230, 0.58: 3820, 0.71: 4360, 0.84: 4840},
    650: {0.09: 2610, 0.2: 3800, 0.29: 4930, 0.39: 5980, 0.51: 6980, 0.65: 8340, 0.79: 9210, 0.9: 10630},
}
"""α by mass flux and vapour fraction."""


def calculated(flux):
    """α at each point of one flux, by method."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", xlheat.RangeWarning)
        p = xlheat.prop("R134a", "saturation_pressure", SATURATION)
        liquid = [
            xlheat.prop("R134a", key, SATURATION - 0.01, p) for key in ("density", "viscosity", "conductivity", "cp")
        ]
        vapour = [xlheat.prop("R134a", key, SATURATION + 0.01, p) for key in ("density", "viscosity")]
        state = (flux, np.array(list(POINTS[flux])), BORE, *liquid, *vapour)
        latent, critical = (xlheat.prop("R134a", key, SATURATION) for key in ("latent_heat", "critical_pressure"))
        return {
            "Cavallini 2006": xlheat.alpha_cavallini(*state, latent, WALL_DIFFERENCE),
            "Shah 2013": xlheat.alpha_shah(*state, p / critical),
        }


def mean_deviations(flux):
    measured = np.array(list(POINTS[flux].values()))
    return {method: float(np.mean(alpha / measured - 1)) for method, alpha in calculated(flux).items()}
