"""Link a place name such as `Järvenpää, Suomi` to its concept in YSO places."""

from finrda.vocabularies.places.matching import find_place, is_former_name

__all__ = ["find_place", "is_former_name"]
