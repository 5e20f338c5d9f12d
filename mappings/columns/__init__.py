"""From a catalogue's columns to the standards' terms.

`headers` says what one header means, `plan` arranges the columns of a table once, and a plan then turns each row
into elements.
"""
