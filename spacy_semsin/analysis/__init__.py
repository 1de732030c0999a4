"""A text on its way through the stages: the parser, and views of what the rules have done."""
