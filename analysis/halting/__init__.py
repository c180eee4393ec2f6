"""Proofs that a run never ends. `protocol` says what that means, and what each model provides."""
