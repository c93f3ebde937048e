"""The rules of inference, which offer facts to a `Knowledge`. See docs/prover.md."""
