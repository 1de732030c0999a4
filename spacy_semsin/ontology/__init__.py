"""`semsin ontology`: from a corpus to a glossary and a graph."""
