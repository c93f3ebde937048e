"""Each module has some deductions, as data, and the functions that find them."""
