; args: --depth=deep
