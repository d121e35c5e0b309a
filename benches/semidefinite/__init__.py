"""Semidefinite programs from a folder of SDPA files, beside CSDP."""
