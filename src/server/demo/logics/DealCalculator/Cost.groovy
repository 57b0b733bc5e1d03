def today = api.targetDate().format('yyyy-MM-dd')
def latest = api.find('PX', 0, 1, '-ValidFrom',
    Filter.equal('name', 'ProductCost'),
    Filter.equal('sku', input.Product),
    Filter.lessOrEqual('ValidFrom', today)).find()
if (latest?.attribute2 == null) {
    api.addWarning('This product has no cost, so the deal cannot be priced.')
    api.abortCalculation()
    return null
}
def rate = api.vLookup('ExchangeRates', latest.attribute3 ?: 'EUR')
return (latest.attribute2 / rate).setScale(2, RoundingMode.HALF_UP)
