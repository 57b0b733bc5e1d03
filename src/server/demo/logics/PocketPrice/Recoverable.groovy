return out.Outlying.sum { it.excess } ?: 0
