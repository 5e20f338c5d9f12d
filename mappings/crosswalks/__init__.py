"""Crosswalks from the standards' terms to LIDO 1.1 and Dublin Core. The `.toml` files here hold them."""

from mappings.crosswalks.dublin_core import OAI_DC_NAMESPACE, OAI_DC_SCHEMA, to_oai_dc
from mappings.crosswalks.lido import to_lido
from mappings.crosswalks.lido_tree import LIDO_NAMESPACE, LIDO_SCHEMA

__all__ = ["LIDO_NAMESPACE", "LIDO_SCHEMA", "OAI_DC_NAMESPACE", "OAI_DC_SCHEMA", "to_lido", "to_oai_dc"]
