// The approved list price where there is one, or else cost plus the group's markup.
def places = out.Currency == 'JPY' ? 0 : 2
def listed = api.getPricelistItem('List prices')
if (listed?.resultPrice != null) {
    def rate = api.vLookup('ExchangeRates', out.Currency) / api.vLookup('ExchangeRates', listed.currency)
    return (listed.resultPrice * rate).setScale(places, RoundingMode.HALF_UP)
}

if (out.Cost == null) {
    return null
}
def markup = api.vLookup('Markups', api.product('ProductGroup')) ?: api.vLookup('Markups', 'Default')
return (out.Cost * (1 + markup)).setScale(places, RoundingMode.HALF_UP)
