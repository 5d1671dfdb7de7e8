"""What completion finds, and whether rules are confluent as they are written."""
