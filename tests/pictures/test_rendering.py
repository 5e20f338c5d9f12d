import io
import struct
import zlib

import pytest
from PIL import Image, ImageCms

from portal.pictures.rendering import BrokenPicture, rendition, rendition_size


def shown(tmp_path, picture, name, size="small", **options):
    picture.save(tmp_path / name, **options)
    result = Image.open(io.BytesIO(rendition(tmp_path / name, size)))
    assert (result.format, result.size) == ("JPEG", rendition_size(tmp_path / name, size))
    assert result.mode in ("L", "RGB")
    return result.convert("RGB")


@pytest.mark.parametrize(
    ("name", "mode", "colour", "expected"),
    [
        ("a.tif", "I;16", 32896, (128, 128, 128)),
        ("a.tif", "I;16B", 32896, (128, 128, 128)),
        ("a.png", "I;16", 32896, (128, 128, 128)),
        ("a.tif", "I;16", 2056, (128, 128, 128)),
        ("a.tif", "F", 0.5, (128, 128, 128)),
        ("a.tif", "1", 1, (255, 255, 255)),
        ("a.tif", "LAB", (137, 128, 128), (128, 128, 128)),
        ("a.tif", "CMYK", (0, 255, 255, 0), (255, 0, 0)),
        ("a.jpg", "CMYK", (0, 255, 255, 0), (255, 0, 0)),
        ("a.png", "RGBA", (0, 0, 0, 0), (255, 255, 255)),
        ("a.png", "LA", (0, 0), (255, 255, 255)),
        *((f"a.{ending}", "RGB", (0, 0, 255), (0, 0, 255)) for ending in ("gif", "bmp", "webp", "jp2", "avif")),
    ],
)
def test_every_kind_of_scan_keeps_its_colour(tmp_path, name, mode, colour, expected):
    result = shown(tmp_path, Image.new(mode, (600, 300), colour), name)
    assert result.size == (480, 240)
    assert result.getpixel((9, 9)) == pytest.approx(expected, abs=4)


@pytest.mark.parametrize(
    ("name", "options"), [("a.jpg", {}), ("a.png", {}), ("a.tif", {}), ("a.tif", {"compression": "tiff_lzw"})]
)
@pytest.mark.parametrize(
    ("orientation", "size", "corner"),
    [(3, (480, 240), (470, 230)), (6, (240, 480), (230, 9)), (8, (240, 480), (9, 470))],
)
def test_a_photograph_is_turned_upright(tmp_path, name, options, orientation, size, corner):
    picture, exif = Image.new("RGB", (2000, 1000), "white"), Image.Exif()
    picture.paste("black", (0, 0, 300, 300))
    exif[0x0112] = orientation
    result = shown(tmp_path, picture, name, exif=exif, **options)
    assert result.size == size
    assert max(result.getpixel(corner)) < 20


def test_a_colour_profile_is_applied_and_a_damaged_one_ignored(tmp_path):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"____").replace(b"bXYZ", b"rXYZ").replace(b"____", b"bXYZ")
    red = Image.new("RGB", (8, 8), "red")
    assert shown(tmp_path, red, "a.png", icc_profile=swapped).getpixel((1, 1)) == pytest.approx((0, 0, 255), abs=4)
    assert shown(tmp_path, red, "b.png", icc_profile=b"junk").getpixel((1, 1)) == pytest.approx((255, 0, 0), abs=4)


def test_no_metadata_leaves(tmp_path):
    exif = Image.Exif()
    exif[0x010E] = "store room 3"
    Image.new("RGB", (8, 8)).save(tmp_path / "a.jpg", exif=exif, comment="store room 3", xmp=b"store room 3")
    assert (tmp_path / "a.jpg").read_bytes().count(b"store room") == 3
    assert b"store room" not in rendition(tmp_path / "a.jpg", "large")


def test_a_handscroll_stays_legible_and_a_small_picture_is_not_enlarged(tmp_path):
    assert shown(tmp_path, Image.new("L", (20_000, 20)), "a.png", "large").size == (16_000, 16)
    assert shown(tmp_path, Image.new("L", (20_000, 20)), "a.png", "small").size == (480, 1)
    assert shown(tmp_path, Image.new("L", (30, 20)), "a.png", "large").size == (30, 20)


def saved(format):
    out = io.BytesIO()
    Image.effect_mandelbrot((300, 300), (-2, -1, 1, 1), 50).save(out, format)
    return out.getvalue()


@pytest.mark.parametrize(
    "content",
    [b"", b"<svg onload='alert(1)'/>", saved("JPEG")[:2000], saved("TIFF")[:2000], saved("PNG")[:300], saved("EPS")],
    ids=["empty", "svg", "cut jpeg", "cut tiff", "cut png", "postscript"],
)
def test_what_is_no_whole_picture_is_refused(tmp_path, content):
    (tmp_path / "a.jpg").write_bytes(content)
    with pytest.raises(BrokenPicture):
        rendition(tmp_path / "a.jpg", "small")


@pytest.mark.filterwarnings("ignore::PIL.Image.DecompressionBombWarning")
@pytest.mark.parametrize("side", [13_100, 100_000])
def test_a_decompression_bomb_is_refused_by_its_header(tmp_path, side):
    png = saved("PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + png[24:29]
    (tmp_path / "a.png").write_bytes(png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:])
    with pytest.raises(BrokenPicture, match="pixels"):
        rendition(tmp_path / "a.png", "small")
