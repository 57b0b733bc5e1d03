def group = api.product('ProductGroup')
def ownMarkup = group ? api.vLookup('Markups', group) : null
return ownMarkup != null ? ownMarkup : api.vLookup('Markups', 'Default')
