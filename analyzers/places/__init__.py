"""Find places: from free text to a path of province, city, county and site, with the tomb, pit or hoard apart."""

from analyzers.places.descriptions import place_in_description
from analyzers.places.reader import Place, read_place
from analyzers.places.tree import place_nodes

__all__ = ["Place", "place_in_description", "place_nodes", "read_place"]
