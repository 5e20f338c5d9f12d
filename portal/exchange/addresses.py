"""The absolute addresses of an object and its pictures."""

from urllib.parse import quote

from mappings.record import Record
from portal.context import absolute_url, object_path, public_view
from portal.pictures import Picture, pictures_of


def page_url(record: Record) -> str:
    return absolute_url(object_path(record.id))


def picture_urls(record: Record) -> list[str]:
    return [picture_url(picture) for picture in pictures_of(public_view(), record)]


def picture_url(picture: Picture) -> str:
    """A cataloguer's link may hold Han characters or spaces, which are not for other systems to mend."""
    return absolute_url(picture.url) if picture.local else quote(picture.url, safe="%/:?#[]@!$&'()*+,;=")
