"""The pages of catalogue health, for staff."""

from portal.health.routes import blueprint

__all__ = ["blueprint"]
