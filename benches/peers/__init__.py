"""What the benchmarks run beside femtocheck."""
