"""Internal: writes the certificate of `--proof`. Nothing here needs to be trusted."""
