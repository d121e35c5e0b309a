"""Linear and mixed-integer programs from a folder of MPS files, beside a peer."""
