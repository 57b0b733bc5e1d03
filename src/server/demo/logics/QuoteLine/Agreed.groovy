if (input.Customer == null) {
    return 0
}
// Every line asks the same question, so the table is read once.
def agreements = api.findLookupTableValues('CustomerDiscounts', 'key3',
    Filter.equal('key1', input.Customer),
    Filter.greaterOrEqual('key3', api.targetDate().format('yyyy-MM-dd')))
def group = api.product('ProductGroup')
return agreements.find { it.key2 == group }?.attribute1 ?: 0
