int: n; var 0..9: x; constraint x >= n; solve minimize x;
