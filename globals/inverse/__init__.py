"""`inverse`: `f[i] = j` exactly when `g[j] = i`."""
