def count = api.local.count
def figures = [
    'Price rises'  : count(Filter.greaterThan(api.local.change, 0)),
    'Price cuts'   : count(Filter.lessThan(api.local.change, 0)),
    'Manual prices': count(Filter.isNotNull('manualResultPrice')),
]
figures.each { label, value ->
    api.setPricelistCalculationOutput(api.local.listId, label, label, "${value}", null)
}
return null
