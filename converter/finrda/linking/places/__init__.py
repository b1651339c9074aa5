"""Link a place name such as `Järvenpää, Suomi` to its concept in YSO places."""

from finrda.linking.places.matching import find_place, is_former_name, place_key, split_place
from finrda.linking.places.suggesting import near_places, written_place

__all__ = [
    "find_place",
    "is_former_name",
    "near_places",
    "place_key",
    "split_place",
    "written_place",
]
