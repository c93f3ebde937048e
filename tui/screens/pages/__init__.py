"""Full screens with no board: the browser, help, statistics, sharing and pictures."""
