"""The optimum of a table of any size: HiGHS proposes it, and a proof accepts it."""
