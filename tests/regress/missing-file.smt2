; args: no-such-file
