"""The shape of data: the standards' terms and profiles, the record, column names, index fields, crosswalks."""
