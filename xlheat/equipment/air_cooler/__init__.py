"""The air cooler. Its margin is for all fans running; its outlet and its power, for those that are."""

from xlheat.equipment.air_cooler.rating import RATING, hourly

__all__ = ["RATING", "hourly"]
