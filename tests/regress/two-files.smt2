; args: - -
