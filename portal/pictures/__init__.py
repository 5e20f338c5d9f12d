"""An object's pictures, and the line drawing that stands in when it has none."""

from portal.pictures.addresses import Picture, pictures_of
from portal.pictures.routes import blueprint
from portal.pictures.stand_ins import drawing_for

__all__ = ["Picture", "blueprint", "drawing_for", "pictures_of"]
