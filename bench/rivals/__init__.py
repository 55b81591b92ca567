"""The same extraction in other tools: python -m bench.rivals.NAME FEED OUT.csv.

Each writes date, daytype and num_trips. The DuckDB and Polars versions share one plan, which
avoids dates x trips: specifications with the same services form a group, and a date is known by
the groups that run on it. They trust 64-bit hashes and expect a tidy feed; daytype does neither.
"""
