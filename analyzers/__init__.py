"""Text in, meaning out: script folding, tokens, dates, places, measures and vocabulary."""
