"""The syntax of YAML, which specs share with the files of turingmachine.io."""
