"""Turns any scan or photograph into an upright sRGB JPEG that says nothing but what it shows."""

import io
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import cast

from PIL import ExifTags, Image, ImageCms, ImageOps

from mappings.pictures import FORMATS

# The longest side, the most pixels, and the JPEG quality. `large` goes by area, so that a handscroll stays legible.
SIZES = {"small": (480, 480**2, 80), "medium": (1400, 1400**2, 84), "large": (16_000, 40_000_000, 88)}
MOST_PIXELS = 170_000_000

_DECODERS = tuple(dict.fromkeys(FORMATS.values()))
_SIDEWAYS = (5, 6, 7, 8)  # EXIF orientations
_WHITES = (255, 1023, 4095, 16383, 65535)  # scanners keep 8, 10, 12 or 14 bits in 16


class BrokenPicture(Exception):
    """The file is no picture that can be shown, and trying again will not help."""


def rendition(file: Path, size: str) -> bytes:
    """Raises `BrokenPicture`, or `OSError` when the file cannot be read just now."""
    with _opened(file) as source:
        wanted = _fitted(_upright_size(source), size)
        source.draft(None, wanted[::-1] if _is_sideways(source) else wanted)
        profile = source.info.get("icc_profile")
        ImageOps.exif_transpose(source, in_place=True)
        picture = _flat(source).resize(wanted, Image.Resampling.LANCZOS, reducing_gap=3)
        picture = _in_srgb(picture, profile)
    picture.info.clear()
    out = io.BytesIO()
    picture.save(out, "JPEG", quality=SIZES[size][2], progressive=size != "small")
    return out.getvalue()


def rendition_size(file: Path, size: str) -> tuple[int, int]:
    """Width and height, from the file's header."""
    with _opened(file) as source:
        return _fitted(_upright_size(source), size)


@contextmanager
def _opened(file: Path) -> Iterator[Image.Image]:
    with file.open("rb") as stream:
        try:
            with Image.open(stream, formats=_DECODERS) as source:
                if source.width * source.height > MOST_PIXELS:
                    raise ValueError(f"{source.width} × {source.height} is more than {MOST_PIXELS:,} pixels")
                yield source
        except MemoryError as error:
            raise OSError("there is not enough memory") from error
        except Exception as error:  # decoders raise nearly every kind
            if isinstance(error, OSError) and error.errno:
                raise
            raise BrokenPicture(str(error)) from error


def _is_sideways(source: Image.Image) -> bool:
    """Pillow gives a TIFF's size upright already."""
    return source.format != "TIFF" and source.getexif().get(ExifTags.Base.Orientation) in _SIDEWAYS


def _upright_size(source: Image.Image) -> tuple[int, int]:
    return source.size[::-1] if _is_sideways(source) else source.size


def _fitted(whole: tuple[int, int], size: str) -> tuple[int, int]:
    side, pixels, _quality = SIZES[size]
    width, height = whole
    scale = min(1, side / max(whole), (pixels / (width * height)) ** 0.5)
    return max(1, round(width * scale)), max(1, round(height * scale))


def _flat(source: Image.Image) -> Image.Image:
    """Eight bits a channel, with no palette, on white."""
    if source.mode.startswith(("I", "F")):
        deep = source.convert("F")
        brightest = cast(float, deep.getextrema()[1])
        whites = (1, *_WHITES) if source.mode == "F" else _WHITES
        scale = 255 / next((white for white in whites if brightest <= white), brightest)
        return deep.point(lambda level: level * scale).convert("L")
    if source.has_transparency_data:
        clear = source.convert("RGBA")
        white = Image.new("RGB", source.size, "white")
        white.paste(clear, mask=clear)
        return white
    if source.mode in ("L", "RGB", "CMYK"):
        return source
    return source.convert("L" if source.mode == "1" else "RGB")


def _in_srgb(picture: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        with suppress(ImageCms.PyCMSError):  # a damaged profile, or one for other channels
            srgb = ImageCms.createProfile("sRGB")
            picture = ImageCms.profileToProfile(picture, io.BytesIO(profile), srgb, outputMode="RGB") or picture
    return picture.convert("RGB") if picture.mode == "CMYK" else picture
