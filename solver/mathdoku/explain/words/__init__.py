"""The English of a hint, made once from each line's witness, premises and fact."""
