"""The true optimal cost: the range of optima over the scenarios in each α-cut."""
