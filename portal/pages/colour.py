"""The museum's colour, darkened as far as text needs to be read in it and on it."""

import colorsys

Rgb = tuple[float, float, float]

# The darkest ground that text in the museum's colour stands on: `--tint` in the stylesheet.
_GROUND = "#f1ede4"
_LEAST_CONTRAST = 5.2  # WCAG asks 4.5; the rest is for a ground washed with the colour itself


def legible(colour: str) -> str:
    """The same hue, as `#rrggbb`."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*_rgb(colour))
    while True:
        found = "#" + "".join(f"{round(part * 255):02x}" for part in colorsys.hls_to_rgb(hue, lightness, saturation))
        if contrast(found, _GROUND) >= _LEAST_CONTRAST:
            return found
        lightness = max(lightness - 0.01, 0)


def contrast(one: str, other: str) -> float:
    """The ratio that WCAG 2 defines."""
    dark, light = sorted((_luminance(one), _luminance(other)))
    return (light + 0.05) / (dark + 0.05)


def _luminance(colour: str) -> float:
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _rgb(colour))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _rgb(colour: str) -> Rgb:
    digits = colour.removeprefix("#")
    red, green, blue = bytes.fromhex("".join(digit * 2 for digit in digits) if len(digits) == 3 else digits)
    return red / 255, green / 255, blue / 255
