"""Mutation testing of the checkers, with all mutants in one build."""
