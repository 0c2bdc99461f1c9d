"""Questions other than "list them all". A problem may know the answer; failing that, listing finds it."""
