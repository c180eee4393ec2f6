"""From the text of an expression to the expression."""
