"""The base case of `cat`: a subproblem of bounded size, listed within one hook call."""
