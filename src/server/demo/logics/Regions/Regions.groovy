// Each product gets one item for each of these.
return api.findLookupTableValues('RegionalUplifts').collect { it.name }
