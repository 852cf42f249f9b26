"""Tables of sites in, and tables of results out."""
