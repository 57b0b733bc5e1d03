// The latest cost that is valid on the target date, in the product's currency.
def date = api.targetDate().format('yyyy-MM-dd')
def costs = api.productExtension('ProductCost', Filter.lessOrEqual('ValidFrom', date))
def latest = costs.findAll { it.attribute2 != null }.max { it.attribute1 }
if (latest == null) {
    api.addWarning('This product has no cost. Load one, or enter a manual price.')
    return null
}

def costCurrency = latest.attribute3 ?: out.Currency
if (costCurrency == out.Currency) {
    return latest.attribute2
}

def costRate = api.vLookup('ExchangeRates', costCurrency)
def priceRate = api.vLookup('ExchangeRates', out.Currency)
if (!costRate || !priceRate) {
    api.addWarning("There is no exchange rate from ${costCurrency} to ${out.Currency}.")
    return null
}
def places = out.Currency == 'JPY' ? 0 : 2
return (latest.attribute2 * priceRate / costRate).setScale(places, RoundingMode.HALF_UP)
