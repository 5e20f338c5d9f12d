"""What counts as a picture, for the indexer that finds one and the portal that serves it."""

from pathlib import Path

# File endings, with Pillow's name for each format. No other decoder is ever run.
FORMATS = {
    **dict.fromkeys((".jpg", ".jpeg", ".jpe", ".jfif"), "JPEG"),
    **dict.fromkeys((".tif", ".tiff"), "TIFF"),
    ".png": "PNG",
    ".gif": "GIF",
    ".bmp": "BMP",
    ".webp": "WEBP",
    ".jp2": "JPEG2000",
    ".avif": "AVIF",
}


def is_link(picture: str) -> bool:
    return picture[:8].lower().startswith(("http://", "https://"))


def file_inside(folder: Path, path: str) -> Path | None:
    """The real path of a plain file, if it is still in the folder when every symbolic link has been followed."""
    try:
        file = (folder / path).resolve(strict=True)
        return file if file.is_relative_to(folder.resolve(strict=True)) and file.is_file() else None
    except (OSError, RuntimeError, ValueError):  # RuntimeError is a loop of links, before Python 3.13
        return None
