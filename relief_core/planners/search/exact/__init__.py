"""The rules as a continuous-time CP-SAT model, for proofs, lower bounds and promises that clash."""
