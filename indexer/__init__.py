"""Files to records to flat documents to an engine, and validation."""
