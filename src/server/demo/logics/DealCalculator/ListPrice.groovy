def group = api.product('ProductGroup', input.Product)
def markup = api.vLookup('Markups', group) ?: api.vLookup('Markups', 'Default')
return (out.Cost * (1 + markup)).setScale(2, RoundingMode.HALF_UP)
