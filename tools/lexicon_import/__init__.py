"""Imports the open word classes of the lexicon from public word lists."""
