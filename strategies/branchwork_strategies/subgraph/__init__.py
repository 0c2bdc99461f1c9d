"""Connected induced subgraphs."""
