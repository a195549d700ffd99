"""What every other package needs: errors, limits, names and files."""
