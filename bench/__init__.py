"""The benchmark: checks the answers of daytype and its rivals, then times them in one run."""
