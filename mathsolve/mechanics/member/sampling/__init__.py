"""Results of a member with random inputs, made right for every sample."""
