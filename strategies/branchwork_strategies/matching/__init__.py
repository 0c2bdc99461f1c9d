"""Perfect matchings of bipartite graphs."""
