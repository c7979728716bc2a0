"""Tables of footings and loads, from CSV files and workbooks."""
