def changes = api.local.changed.collect { it.priceChangePct_ActivePrev }
return changes ? changes.sum() / changes.size() : null
