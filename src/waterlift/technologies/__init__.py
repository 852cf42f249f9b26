"""One module for each way of lifting water, behind one protocol."""
