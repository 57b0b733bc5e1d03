api.local.grids.sum { it.numberOfOpenItems } ?: 0
