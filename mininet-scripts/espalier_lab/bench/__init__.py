"""Traffic benchmarks: Espalier beside its baselines, on one network in one run."""
