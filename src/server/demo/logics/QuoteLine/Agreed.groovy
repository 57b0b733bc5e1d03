if (input.Customer == null) {
    return 0
}
def agreements = api.findLookupTableValues('CustomerDiscounts', 'key3',
    Filter.equal('key1', input.Customer),
    Filter.equal('key2', api.product('ProductGroup')),
    Filter.greaterOrEqual('key3', api.targetDate().format('yyyy-MM-dd')))
return agreements.find()?.attribute1 ?: 0
