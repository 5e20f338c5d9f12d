"""The blueprint that every page of this package joins."""

from flask import Blueprint

pages = Blueprint("pages", __name__)
