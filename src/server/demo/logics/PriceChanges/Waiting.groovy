api.local.grids.sum { it.numberOfSubmittedItems } ?: 0
