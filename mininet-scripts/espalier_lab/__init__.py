"""Emulated networks under the bundled ONOS: the lab, the demo, the benchmarks and what the tests stand on."""
