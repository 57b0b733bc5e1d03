// The prices that became active in the period, newest first.
def fields = [
    'priceGridId', 'sku', 'label', 'currency',
    'previousPrice', 'activePrice', 'activePriceDate', 'priceChangePct_ActivePrev',
]
def approved = api.stream(
    'PGI', '-activePriceDate,-lastUpdateDate', fields,
    Filter.in('priceGridId', api.local.grids.collect { it.id }),
    Filter.greaterOrEqual('activePriceDate', api.local.since)
).withCloseable { rows -> rows.collect { it } }

api.local.approved = approved
api.local.changed = approved.findAll { it.priceChangePct_ActivePrev != null }
return approved.size()
