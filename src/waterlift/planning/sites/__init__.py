"""Many sites: what is kept of each comparison, the totals, and which to convert first."""
