"""The paper's methods, on PuLP and CBC."""
