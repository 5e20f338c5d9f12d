from importlib.util import find_spec

from markupsafe import Markup

if (spec := find_spec("portal.pictures")) and spec.origin:
    from portal.pictures import drawing_for, pictures_of
else:

    def drawing_for(record):
        return Markup("")

    def pictures_of(view, record):
        return []
