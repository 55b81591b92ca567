"""Writes the sample data of examples/: python3 -m scripts.sample [FOLDER]."""
