"""What a hand does on a tableau: ship, reduce, place ε, find potentials, trace a loop, pivot."""
