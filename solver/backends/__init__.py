"""Running the OR-Tools solvers: CP-SAT, plain clauses and linear programs."""
