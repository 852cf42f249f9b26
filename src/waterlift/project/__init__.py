"""What the user states: frozen, validated models."""
