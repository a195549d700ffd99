"""The paper notation for grammars: untagged entries, subscripts, hierarchies, schemas and families."""
