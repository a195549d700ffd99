"""What a grammar says of meaning besides its entries: types and meaning postulates."""
