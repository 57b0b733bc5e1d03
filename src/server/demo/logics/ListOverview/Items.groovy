// It serves price lists, grids and simulations, whose items name their list each in its own way.
def type = api.contextType()
def idField = [PL: 'pricelistId', PG: 'priceGridId', SIM: 'simulationId'][type]
api.local.listId = api.currentItem('id')
api.local.change = type == 'SIM' ? 'changePct_resultPrice' : 'priceChangePct'
api.local.count = { filter -> api.count("${type}I", Filter.equal(idField, api.local.listId), filter) }
return null
